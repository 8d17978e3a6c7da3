import { loadSetting, saveSetting } from "../../workbook";

/** "newer" data is never written to; "damaged" data is set aside before it is replaced. */
export type StoredState = "sound" | "damaged" | "newer";

export const isIndex = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
export const isText = (value: unknown): boolean => typeof value === "string";
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The list in a stored `{ version, [field]: [...] }`. From a damaged one, the items that can still be read. */
export function parseList<Item>(
  stored: unknown,
  version: number,
  field: string,
  isItem: (value: unknown) => value is Item,
): { state: StoredState; items: Item[] } {
  if (stored === undefined || stored === null) return { state: "sound", items: [] };
  const { version: found, [field]: list } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
  if (typeof found === "number" && found > version) return { state: "newer", items: [] };
  if (found !== version || !Array.isArray(list)) return { state: "damaged", items: [] };
  const items = list.filter(isItem);
  return { state: items.length === list.length ? "sound" : "damaged", items };
}

/** Data that the pane keeps in the workbook under one key. Calls take effect in the order made. */
export class StoredSetting<Parsed extends { readonly state: StoredState }> {
  private queue: Promise<unknown> = Promise.resolve();

  /** @param newer what to tell someone who tries to change a newer release's data */
  constructor(
    private readonly key: string,
    private readonly parse: (stored: unknown) => Parsed,
    private readonly newer: string,
  ) {}

  async load(): Promise<Parsed> {
    await this.queue;
    return this.parse(await loadSetting(this.key));
  }

  /** Reads afresh before each change, as someone else may be working in the same workbook. */
  update(change: (parsed: Parsed) => object): Promise<void> {
    const done = this.queue.then(async () => {
      const stored = await loadSetting(this.key);
      const parsed = this.parse(stored);
      if (parsed.state === "newer") throw new Error(this.newer);
      if (parsed.state === "damaged") await saveSetting(`${this.key}.unreadable.${Date.now()}`, stored);
      await saveSetting(this.key, change(parsed));
    });
    this.queue = done.catch(() => undefined);
    return done;
  }
}
