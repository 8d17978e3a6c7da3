// A panel with many categories: the median house price of 46 cities in 187 months, on the city and the date.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "../../engine/core/random";
import type { Data } from "./data";

interface Sale {
  readonly city: string;
  readonly date: number;
  readonly price: number;
}

const FILE = join(process.env.REAL_TABLES ?? "../shared/real-tables", "whole", "ggplot2-txhousing.csv");
const [CITIES, MONTHS] = [46, 187];

export const hasRealHousing = (): boolean => existsSync(FILE);

function toData(sales: readonly Sale[]): Data {
  const dummies = [...new Set(sales.map(({ city }) => city))].slice(1);
  const values = Float64Array.from(
    sales.flatMap(({ city, date }) => [...dummies.map((other) => Number(city === other)), date]),
  );
  return {
    x: { rowCount: sales.length, columnCount: dummies.length + 1, values },
    y: Float64Array.from(sales, ({ price }) => price),
  };
}

/** ggplot2's txhousing, from the Real Estate Center at Texas A&M University. It is not part of this repository. */
export function realHousing(): Data {
  const [headings, ...rows] = readFileSync(FILE, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const [city, date, price] = ["city", "date", "median"].map((name) => headings.indexOf(name));
  const sales = rows.map((row) => ({ city: row[city], date: Number(row[date]), price: Number(row[price]) }));
  return toData(sales.filter(({ price }) => price > 0));
}

/** Of the same shape, and as ill-suited to one model: each city has its own growth and scatter, and some begin late. */
export function inventedHousing(seed: number): Data {
  const random = seededRandom(seed);
  const sales = Array.from({ length: CITIES }, (_, city) => {
    const level = 11.5 + 0.25 * random.normal();
    const growth = 0.035 + 0.015 * random.normal();
    const scatter = 0.06 * Math.exp(0.5 * random.normal());
    const first = city % 4 === 0 ? random.integer(100) : 0;
    return Array.from({ length: MONTHS - first }, (_, month) => {
      const years = (first + month) / 12;
      const cycle = 0.03 * Math.sin(2 * Math.PI * years) + 0.05 * Math.sin(years);
      const price = Math.exp(level + growth * years + cycle + scatter * random.normal());
      return { city: String(city), date: 2000 + years, price: 100 * Math.round(price / 100) };
    });
  });
  return toData(sales.flat());
}
