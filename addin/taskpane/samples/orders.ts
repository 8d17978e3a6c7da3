import { seededRandom } from "../../../engine/core/random";
import type { OutputGrid } from "../../cells/cell";
import { round } from "./invented";

const PRODUCTS = [
  { name: "Copy paper", price: 24, kilos: 12.5 },
  { name: "Toner", price: 89, kilos: 1.4 },
  { name: "Desk lamp", price: 46, kilos: 2.1 },
  { name: "Office chair", price: 215, kilos: 16 },
  { name: "Whiteboard", price: 128, kilos: 7.8 },
];
const REGIONS = ["North", "South", "East", "West"];
const HEADINGS = [
  "Order",
  "Date",
  "Region",
  "Product",
  "Quantity",
  "Unit price",
  "Total",
  "Weight (kg)",
  "Shipping",
];
const ORDER_COUNT = 200;

/** The mistakes, by sheet row and heading: a slipped decimal point, a sign, a wrong total, a filler and grams. */
const WRONG_CELLS: readonly (readonly [number, string, (right: number) => number])[] = [
  [7, "Unit price", (right) => round(right * 10, 2)],
  [15, "Shipping", (right) => -right],
  [22, "Total", (right) => round(right + 900, 2)],
  [96, "Shipping", () => 9999],
  [158, "Weight (kg)", (right) => right * 1000],
];

/** Invented orders, as a sales system would export them: with labels, dates, gaps and five wrong cells. */
export function orderSample(): OutputGrid {
  const random = seededRandom(7);
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(items.length * random.uniform())];
  const orders = Array.from({ length: ORDER_COUNT }, (_, place) => {
    const product = pick(PRODUCTS);
    const quantity = Math.ceil(Math.exp(1.8 + 0.7 * random.normal()));
    const price = round(product.price * (1 + 0.05 * random.normal()), 2);
    const kilos = round(quantity * product.kilos * (1.05 + 0.03 * random.normal()), 1);
    const shipping = round(3.5 * kilos ** 0.6 * Math.exp(0.1 * random.normal()), 2);
    const date = new Date(Date.UTC(2026, 0, 5 + Math.floor(0.42 * place))).toISOString().slice(0, 10);
    const collected = place % 17 === 9;
    return [
      `SO-${10_401 + place}`,
      date,
      pick(REGIONS),
      product.name,
      quantity,
      price,
      round(quantity * price, 2),
      kilos,
      collected ? "" : shipping,
    ];
  });
  const table: OutputGrid = [HEADINGS, ...orders];
  for (const [row, heading, spoil] of WRONG_CELLS) {
    const column = HEADINGS.indexOf(heading);
    table[row - 1][column] = spoil(Number(table[row - 1][column]));
  }
  return table;
}
