import { seededRandom } from "../../../engine/core/random";
import type { OutputGrid } from "../../cells/cell";

const SEASON = [0.8, 0.8, 0.92, 0.97, 1.02, 0.98, 0.96, 0.95, 1, 1.08, 1.3, 1.9];
const MONTH_COUNT = 72;

/** By month from 0: a December like any other month, three months counted short, and a second shop. */
const DULL_DECEMBER = 23;
const SHORT_COUNTS = [30, 31, 32];
const SECOND_SHOP = 51;

/** Invented monthly sales, with a season, a bad December, a run and a level shift. */
export function monthlySalesSample(): OutputGrid {
  const random = seededRandom(4);
  const months = Array.from({ length: MONTH_COUNT }, (_, month) => {
    const season = month === DULL_DECEMBER ? 1.05 : SEASON[month % 12];
    const level = (month >= SECOND_SHOP ? 1.4 : 1) * (SHORT_COUNTS.includes(month) ? 0.65 : 1);
    const sales = 1200 * level * season * Math.exp(0.003 * month + 0.025 * random.normal());
    return [new Date(Date.UTC(2020, month)).toISOString().slice(0, 10), Math.round(sales)];
  });
  return [["Month", "Sales"], ...months];
}
