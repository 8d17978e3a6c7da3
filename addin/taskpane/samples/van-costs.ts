import { seededRandom } from "../../../engine/core/random";
import type { OutputCell } from "../../cells/cell";
import type { Block, WritableCell } from "../../workbook";
import { round } from "./invented";

/** Kilometres a trip, and tolls a trip. */
const ROUTES = [
  ["Airport", 64, 3.1],
  ["Coast road", 148, 5.2],
  ["Docks", 38, 1.6],
  ["Hill farms", 112, 4.4],
  ["Lakeside", 86, 3.5],
  ["Market towns", 171, 6.8],
  ["Old town", 27, 1.2],
  ["Retail park", 45, 2],
  ["University", 55, 2.4],
  ["West valley", 127, 4.9],
] as const;
/** With the price of a litre. */
const MONTHS = [
  ["January", 1.52],
  ["February", 1.57],
  ["March", 1.61],
] as const;
const HEADINGS = [
  ["", "Driving", "", "Fuel", "", "", "Road"],
  ["Route", "Trips", "Distance (km)", "Litres", "Price", "Cost", "Tolls"],
];
const COUNT = "#,##0";
const MONEY = "#,##0.00";
export const VAN_FORMATS = [undefined, COUNT, COUNT, "#,##0.0", "0.00", MONEY, MONEY];
const PRICE = 4;
/** Below a title, a blank row and a subtitle. */
const FIRST_ROW = 4;

/** A slipped decimal point, a ferry that really was paid for, and a cost that was mistyped. */
const ODD_CELLS: readonly (readonly [
  month: number,
  route: number,
  column: number,
  (right: number) => number,
])[] = [
  [0, 4, 3, (right) => round(10 * right, 1)],
  [1, 1, 6, (right) => round(right + 412, 2)],
  [2, 3, 5, (right) => round(right + 270, 2)],
];

/** The table from its headings down, with each subtotal's value, and the rows that are sections or totals. */
export function vanCosts(): { cells: OutputCell[][]; sections: number[]; totals: number[] } {
  const random = seededRandom(3);
  const about = (value: number, spread: number): number => value * Math.exp(spread * random.normal());
  const cells: OutputCell[][] = [...HEADINGS];
  const [sections, totals]: number[][] = [[], []];
  const addTotal = (label: string, parts: readonly OutputCell[][]): void => {
    const sumOf = (column: number): number =>
      round(
        parts.reduce((sum, part) => sum + Number(part[column]), 0),
        2,
      );
    totals.push(cells.length);
    cells.push(
      HEADINGS[1].map((_, column) => (column === 0 ? label : column === PRICE ? "" : sumOf(column))),
    );
  };
  MONTHS.forEach(([month, usualPrice], place) => {
    const rows = ROUTES.map(([name, length, toll]): OutputCell[] => {
      const trips = Math.round(about(21, 0.2));
      const distance = Math.round(about(trips * length, 0.04));
      const litres = round(about(0.105 * distance, 0.04), 1);
      const price = round(about(usualPrice, 0.015), 2);
      return [
        name,
        trips,
        distance,
        litres,
        price,
        round(litres * price, 2),
        round(about(trips * toll, 0.06), 2),
      ];
    });
    for (const [when, route, column, spoil] of ODD_CELLS)
      if (when === place) rows[route][column] = spoil(Number(rows[route][column]));
    sections.push(cells.length);
    cells.push(
      HEADINGS[1].map((_, column) => (column === 0 ? month : "")),
      ...rows,
    );
    addTotal(`${month} total`, rows);
  });
  addTotal(
    "Quarter",
    totals.map((row) => cells[row]),
  );
  return { cells, sections, totals };
}

/** Invented costs as someone would keep them: a title, two rows of headings, a section a month, and live subtotals. */
export function vanCostSheet(): Block[] {
  const { cells, sections, totals } = vanCosts();
  const live = cells.map((line, row) =>
    line.map((cell, column): WritableCell => {
      if (!totals.includes(row) || typeof cell !== "number") return cell;
      const at = (other: number): string => `${"ABCDEFG"[column]}${FIRST_ROW + other}`;
      const section: number | undefined = sections[totals.indexOf(row)];
      const parts =
        section === undefined ? totals.slice(0, -1).map(at).join(",") : `${at(section + 1)}:${at(row - 1)}`;
      return { formula: `=SUM(${parts})` };
    }),
  );
  return [
    { kind: "title", text: "Van costs, first quarter" },
    { kind: "heading", text: "Invented figures" },
    {
      kind: "table",
      cells: live,
      preview: cells,
      numberFormats: VAN_FORMATS,
      headingRows: HEADINGS.length,
      boldRows: [...sections, ...totals],
    },
  ];
}
