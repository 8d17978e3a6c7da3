/** The mean of a measure over the replicates, with its standard error. */
export interface Summary {
  readonly mean: number;
  readonly error: number;
  readonly count: number;
}
export type Summaries = Record<string, Summary>;

/** One setting of a simulation. */
export interface Cell {
  /** Unique in the study; it seeds the data, so that a result never depends on what else is run. */
  readonly id: string;
  /** The share of the study's replicates that this cell gets. */
  readonly effort: number;
  /** One replicate's measures, by name. */
  run(seed: number): Record<string, number> | Promise<Record<string, number>>;
}

export interface Report {
  readonly markdown: string;
  /** SVG text by file name. */
  readonly plots?: Record<string, string>;
}

export interface Part {
  readonly cells: readonly Cell[];
  report(resultOf: (cell: Cell) => Summaries): Report;
}

/** FNV-1a. */
function hash(text: string): number {
  return (
    [...text].reduce((value, letter) => Math.imul(value ^ letter.charCodeAt(0), 16777619), 2166136261) >>> 0
  );
}

export async function runCell(cell: Cell, replicates: number, seed: number): Promise<Summaries> {
  const count = Math.max(2, Math.round(cell.effort * replicates));
  const runs: Record<string, number>[] = [];
  while (runs.length < count) runs.push(await cell.run(hash(`${seed} ${cell.id} ${runs.length}`)));
  const summarize = (name: string): Summary => {
    const mean = runs.reduce((sum, run) => sum + run[name], 0) / count;
    const squares = runs.reduce((sum, run) => sum + (run[name] - mean) ** 2, 0);
    return { mean, error: Math.sqrt(squares / (count - 1) / count), count };
  };
  return Object.fromEntries(Object.keys(runs[0]).map((name) => [name, summarize(name)]));
}

export const replicatesOf = (summaries: Summaries): number => Object.values(summaries)[0].count;

/** "1.2 (0.3)". */
export const percent = ({ mean, error }: Summary, digits = 1): string =>
  `${(100 * mean).toFixed(digits)} (${(100 * error).toFixed(digits)})`;
