const HIGHEST_POWER = 10;

/** Whether a column is a whole power of another that has enough different values for it to add something. */
export function isPowerOf(column: Float64Array, base: Float64Array): boolean {
  const far = base.findIndex((value) => value !== 0 && Math.abs(Math.log2(Math.abs(value))) > 1);
  const power = Math.round(Math.log(Math.abs(column[far])) / Math.log(Math.abs(base[far])));
  return (
    power >= 2 &&
    power <= HIGHEST_POWER &&
    column.every((value, row) => Math.abs(value - base[row] ** power) <= 1e-12 * Math.abs(value)) &&
    new Set(base).size > power
  );
}
