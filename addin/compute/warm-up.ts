import { seededRandom } from "../../engine/core/random";
import { pack } from "../cells/packed-grid";
import { type FormulaRequest, spill } from "../layouts";

/** The formulas that are typed most, each short enough that a real call hardly waits behind it. */
const STEPS: readonly Pick<FormulaRequest, "layout" | "method">[] = [
  { layout: "coefficients", method: "MM" },
  { layout: "coefficients", method: "LTS" },
  { layout: "outliers", method: "FSR" },
  { layout: "check" },
  { layout: "distances" },
];

/** Runs one formula on made-up cells, so that the browser compiles its loops. False if there is no such step. */
export function warmUp(step: number): boolean {
  if (step >= STEPS.length) return false;
  const random = seededRandom(1);
  const x = Array.from({ length: 300 }, () => [random.normal(), random.normal(), random.normal()]);
  const y = x.map(([first, second], row) => [first + second + random.normal() + (row < 9 ? 9 : 0)]);
  spill({ ...STEPS[step], ranges: { y: pack(y), x: pack(x) }, pairs: [] });
  return true;
}
