import { type Random, seededRandom } from "../../../engine/core/random";
import type { OutputCell, OutputGrid } from "../../cells/cell";

export const round = (value: number, decimals = 0): number => Number(value.toFixed(decimals));

function invent(
  seed: number,
  header: string[],
  rowCount: number,
  row: (random: Random, place: number) => OutputCell[],
): OutputGrid {
  const random = seededRandom(seed);
  return [header, ...Array.from({ length: rowCount }, (_, place) => row(random, place))];
}

/** Costs that grow by a percentage, so that their logarithm is linear, with three slips of the decimal point. */
export function claimSample(): OutputGrid {
  return invent(11, ["Car value", "Driver age", "Claim"], 150, (random, place) => {
    const value = round(5 + 45 * random.uniform(), 1);
    const age = round(20 + 50 * random.uniform());
    const claim = Math.exp(6.5 + 0.06 * value - 0.015 * age + 0.2 * random.normal());
    return [value, age, round(place % 50 === 21 ? claim / 10 : claim)];
  });
}

/** A yield that depends on three of five conditions. */
export function labSample(): OutputGrid {
  return invent(
    12,
    ["Temperature", "Pressure", "Catalyst", "Humidity", "Stirring", "Yield"],
    90,
    (random) => {
      const conditions = [
        [80, 6],
        [4, 0.6],
        [2, 0.4],
        [45, 9],
        [300, 40],
      ].map(([mean, spread]) => round(mean + spread * random.normal(), 1));
      const [temperature, pressure, catalyst] = conditions;
      return [
        ...conditions,
        round(0.5 * temperature + 3 * pressure + 6 * catalyst + 1.5 * random.normal(), 1),
      ];
    },
  );
}

/** Shipments priced in two ways, whose lines cross. */
export function shipmentSample(): OutputGrid {
  return invent(13, ["Weight", "Value"], 200, (random, place) => {
    const weight = round(10 + 90 * random.uniform(), 1);
    return [weight, round((place % 5 < 3 ? 20 + 9 * weight : 260 + 3 * weight) + 12 * random.normal())];
  });
}

/** Machined parts. Ten are of ordinary size in each measure, but out of proportion. */
export function partSample(): OutputGrid {
  return invent(14, ["Length", "Width", "Height", "Mass"], 140, (random, place) => {
    const faulty = place % 14 === 5;
    const size = random.normal() * (faulty ? 0.4 : 1);
    const measure = (mean: number, spread: number, shift = 0): number =>
      round(mean + spread * (size + 0.25 * random.normal() + (faulty ? shift : 0)), 2);
    return [measure(120, 3, 1.2), measure(45, 1.2, -1.2), measure(20, 0.6), measure(310, 14)];
  });
}
