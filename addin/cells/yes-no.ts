import { quote } from "../../engine/core/wording";
import type { RegressionDataset } from "./read-data";

/** A line through shares near 0 or 1 passes them by this much by chance, and misleads nobody. */
const SLACK = 0.05;

/** Says so if a straight line through a response of 0 and 1 gives values that no share can have. */
export function yesNoCaveat({ y, responseName }: RegressionDataset, values: readonly number[]): string[] {
  const isYesNo = y.every((value) => value === 0 || value === 1);
  if (!isYesNo || !values.some((value) => value < -SLACK || value > 1 + SLACK)) return [];
  return [
    `${quote(responseName)} is 0 or 1, and a straight line through it leaves 0 to 1, so its values are no probabilities. Use the line only where it stays inside, or use logistic regression.`,
  ];
}
