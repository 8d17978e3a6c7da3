/**
 * Whether the third moment shows a skew that is both sure and large enough to matter.
 * @param errors how many standard errors from 0 make it sure
 * @param least the smallest skewness that matters
 */
export function isSkewed(values: Float64Array, errors: number, least: number): boolean {
  const mean = values.reduce((sum, value) => sum + value / values.length, 0);
  let [squares, cubes] = [0, 0];
  for (const value of values) {
    const square = (value - mean) * (value - mean);
    squares += square / values.length;
    cubes += (square * (value - mean)) / values.length;
  }
  return Math.abs(cubes) / squares ** 1.5 > Math.max(least, errors * Math.sqrt(6 / values.length));
}
