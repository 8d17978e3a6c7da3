import { calculate } from "../../../scripts/in-process";
import { orderSample } from "./orders";

test("the five planted mistakes are the cells listed", async () => {
  const found = (await calculate("ROBUST.CELLS", orderSample())).slice(1);
  expect(found.map(([row, column]) => [row, column]).sort(([left], [right]) => left - right)).toEqual([
    [7, "Unit price"],
    [15, "Shipping"],
    [22, "Total"],
    [96, "Shipping"],
    [158, "Weight (kg)"],
  ]);
});
