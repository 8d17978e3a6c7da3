import type { Appearance } from "../parts/appearance";
import type { RowClass } from "./chart-spec";

export interface Palette {
  readonly background: string;
  readonly text: string;
  readonly grid: string;
  readonly guide: string;
  readonly regular: string;
  readonly borderline: string;
  readonly outlier: string;
  readonly mark: string;
  readonly band: string;
  readonly series: readonly string[];
  /** For regular rows by category. None is near the colour of an outlier. */
  readonly shades: readonly string[];
}

// The series follow Okabe and Ito's colours, which stay apart under colour blindness.
export const PALETTES: Record<Appearance, Palette> = {
  light: {
    background: "#ffffff",
    text: "#424242",
    grid: "#ebebeb",
    guide: "#707070",
    regular: "#8696a7",
    borderline: "#a36a00",
    outlier: "#d1400a",
    mark: "#0f6cbd",
    band: "#e3eefa",
    shades: ["#8696a7", "#0072b2", "#008763", "#8e5fbf", "#1b3a5c", "#7f8c1f"],
    series: ["#1b3a5c", "#d55e00", "#008763", "#b3548a", "#9a7400", "#3d93c6"],
  },
  dark: {
    background: "#292929",
    text: "#d6d6d6",
    grid: "#3d3d3d",
    guide: "#adadad",
    regular: "#7d8c9c",
    borderline: "#f0c24b",
    outlier: "#ff8557",
    mark: "#62c4ff",
    band: "#31404f",
    shades: ["#7d8c9c", "#56b4e9", "#3fd1a5", "#c5a3f0", "#dce9f7", "#b5c45a"],
    series: ["#dce9f7", "#ff9c52", "#3fd1a5", "#e79bc5", "#f0e442", "#56b4e9"],
  },
  contrast: {
    background: "#000000",
    text: "#ffffff",
    grid: "#4a4a4a",
    guide: "#ffffff",
    regular: "#c8c8c8",
    borderline: "#3ff23f",
    outlier: "#ffff00",
    mark: "#1aebff",
    band: "#1c2b4a",
    shades: ["#c8c8c8", "#6fa8ff", "#3fd1a5", "#ff9cf0", "#ffffff", "#ffb066"],
    series: ["#ffffff", "#ffff00", "#3ff23f", "#ff9cf0", "#ffb066", "#1aebff"],
  },
};

export const DASHES: readonly number[][] = [[], [7, 3], [2, 2], [9, 3, 2, 3], [4, 4], [12, 3]];

export type Shape = "circle" | "triangle" | "rectRot" | "rect" | "crossRot";

export interface ClassStyle {
  readonly color: string;
  /** Colour is never the only sign of what a row is. */
  readonly shape: Shape;
  readonly radius: number;
}

const GROUP_SHAPES: readonly Shape[] = ["rect", "triangle", "rectRot", "crossRot"];

export function classStyle({ role }: RowClass, place: number, palette: Palette): ClassStyle {
  if (role === "regular") return { color: palette.regular, shape: "circle", radius: 2.2 };
  if (role === "borderline") return { color: palette.borderline, shape: "rectRot", radius: 3.6 };
  if (role === "outlier") return { color: palette.outlier, shape: "triangle", radius: 4 };
  const color = palette.series[(place - 1) % palette.series.length];
  return { color, shape: GROUP_SHAPES[(place - 1) % GROUP_SHAPES.length], radius: 3.2 };
}

export function shadeStyle(place: number, palette: Palette): ClassStyle {
  const shapes: readonly Shape[] = ["circle", "rect", "crossRot"];
  return {
    color: palette.shades[place],
    shape: shapes[place % shapes.length],
    radius: place % 3 === 0 ? 2.2 : 2.6,
  };
}
