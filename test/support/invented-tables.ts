// Invented tables with the shapes that real ones have: names, categories, skew, runs in time, and groups.
import type { OutputCell } from "../../addin/cells/cell";
import { type Random, seededRandom } from "../../engine/core/random";

export function invent(
  headings: readonly string[],
  count: number,
  row: (at: number, random: Random) => OutputCell[],
  seed = 1,
): OutputCell[][] {
  const random = seededRandom(seed);
  const rounded = (cell: OutputCell): OutputCell =>
    typeof cell === "number" ? Number(cell.toPrecision(6)) : cell;
  return [[...headings], ...Array.from({ length: count }, (_, at) => row(at, random).map(rounded))];
}

/** Price is 5,000 plus 100 a horsepower, and 3,000 more for a van. "Car 20", in sheet row 22, has slipped a decimal point. */
export const cars = (): OutputCell[][] =>
  invent(["Model", "Type", "Horsepower", "Price"], 90, (at, random) => {
    const [type, power] = [["Small", "Small", "Van"][at % 3], Math.round(70 + 200 * random.uniform())];
    const price = 5000 + 100 * power + (type === "Van" ? 3000 : 0) + 400 * random.normal();
    return [`Car ${at}`, type, power, Math.round(at === 20 ? 10 * price : price)];
  });

/** Brain goes with body to the power 0.75, over six orders of magnitude. The three giants have a hundredth of that. */
export const animals = (): OutputCell[][] =>
  invent(["Animal", "Body", "Brain"], 40, (at, random) => {
    const body = at < 3 ? 1e4 * (at + 1) : 10 ** (5 * random.uniform() - 2);
    return [
      at < 3 ? `Giant ${at}` : `Beast ${at}`,
      body,
      (at < 3 ? 0.08 : 8) * body ** 0.75 * Math.exp(0.4 * random.normal()),
    ];
  });

/** Three years of sales in each city, at a price of its own. Dale has three volumes tripled and Brook one; Fen has two rows. */
export const housing = (): OutputCell[][] =>
  invent(["City", "Year", "Month", "Sales", "Volume"], 5 * 36 + 2, (at, random) => {
    const [city, month] = [Math.floor(at / 36), at % 36];
    const sales = Math.round(100 + 400 * random.uniform());
    const factor = [40, 112, 120, 130].includes(at) ? 3 : 1;
    const volume = factor * 1e5 * (city + 1) * (sales + 10 * random.uniform());
    return [
      ["Ash", "Brook", "Cliff", "Dale", "Elm", "Fen"][city],
      2020 + Math.floor(month / 12),
      1 + (month % 12),
      sales,
      volume,
    ];
  });
