/** The rows that each method flags. */
export type Flags = Record<string, readonly number[]>;

/**
 * The measures of Atkinson and Riani's course, named "method measure". "any" is Torti et al.'s size and power.
 * @param bad the first this many rows are the true outliers
 */
export function measureFlags(flags: Flags, rowCount: number, bad: number): Record<string, number> {
  return Object.fromEntries(
    Object.entries(flags).flatMap(([method, rows]) => {
      const found = rows.filter((row) => row < bad).length;
      const mistaken = rows.length - found;
      return Object.entries({
        any: Number(rows.length > 0),
        found: bad && found / bad,
        flagged: rows.length,
        familyWise: Number(mistaken > 0),
        falseDiscovery: mistaken && mistaken / rows.length,
        swamped: mistaken / (rowCount - bad),
      }).map(([measure, value]) => [`${method} ${measure}`, value]);
    }),
  );
}

export function flagsBy(methods: readonly string[], fit: (method: string) => { outliers: number[] }): Flags {
  return Object.fromEntries(methods.map((method) => [method, fit(method).outliers]));
}
