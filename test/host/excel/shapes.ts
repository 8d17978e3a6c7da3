import type { SheetPicture } from "../grid/sheet";
import { fail } from "../wire/host-error";
import { found, type Place, POINTS_PER_PIXEL } from "./place";

/** The eight bytes that start a PNG file, in base64. */
const PNG_SIGNATURE = "iVBORw0KGg";

class Shape {
  LockAspectRatio = true;

  constructor(
    private readonly place: Place,
    private readonly picture: SheetPicture,
  ) {}

  get Id(): string {
    return this.picture.id;
  }
  get Left(): number {
    return this.picture.left;
  }
  set Left(left: number) {
    this.change({ left });
  }
  get Top(): number {
    return this.picture.top;
  }
  set Top(top: number) {
    this.change({ top });
  }
  get Width(): number {
    return this.picture.width;
  }
  set Width(width: number) {
    this.change({ width, height: this.Height * (this.LockAspectRatio ? width / this.Width : 1) });
  }
  get Height(): number {
    return this.picture.height;
  }
  set Height(height: number) {
    this.change({ height, width: this.Width * (this.LockAspectRatio ? height / this.Height : 1) });
  }
  set AltTextDescription(description: string) {
    this.change({ description });
  }

  Delete(): void {
    const { pictures } = this.place.writableSheet;
    pictures.splice(pictures.indexOf(this.picture), 1);
    this.place.grid.redrawSoon();
  }

  private change(changes: Partial<SheetPicture>): void {
    Object.assign(this.picture, changes);
    this.place.grid.redrawSoon();
  }
}

export class ShapeCollection {
  constructor(private readonly place: Place) {}

  get items(): Shape[] {
    return this.place.sheet.pictures.map((picture) => new Shape(this.place, picture));
  }

  GetItem(id: string): Shape {
    return found(this.items.find((shape) => shape.Id === id) ?? null);
  }

  AddImage(base64: string): Shape {
    if (!base64.startsWith(PNG_SIGNATURE)) fail("InvalidArgument", "The image is not a PNG in base64.");
    const header = new DataView(Uint8Array.from(atob(base64.slice(0, 32)), (c) => c.charCodeAt(0)).buffer);
    const [width, height] = [16, 20].map((offset) => header.getUint32(offset) * POINTS_PER_PIXEL);
    const picture = { id: crypto.randomUUID(), base64, description: "", left: 0, top: 0, width, height };
    this.place.writableSheet.pictures.push(picture);
    this.place.grid.redrawSoon();
    return new Shape(this.place, picture);
  }
}
