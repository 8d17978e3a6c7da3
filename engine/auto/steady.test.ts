// The order of the rows and columns, and the seed, change nothing.
import { between, list, rowsOf, studentT } from "../../test/support/auto-tables";
import { cents, table } from "../../test/support/check-tables";
import { fitAuto } from ".";

describe.each([300, 2000])("among %i rows", (count) => {
  const data = rowsOf(count, (random, row) => {
    const [size, age, noise] = [between(random, 1, 10), between(random, 1, 50), random.normal()];
    return [
      5 * size * Math.sqrt(age) * Math.exp(0.1 * studentT(random, 5)) * (row % 50 ? 1 : 3),
      size,
      age,
      noise,
    ];
  });
  const { outliers } = fitAuto(data);

  test("the order of the rows changes nothing", () => {
    const order = list(count, (row) => (row * 7 + 3) % count);
    const fit = fitAuto({ x: order.map((row) => data.x[row]), y: order.map((row) => data.y[row]) });
    expect(outliers.length).toBeGreaterThan(count / 100);
    expect(fit.outliers.map((row) => order[row]).sort((a, b) => a - b)).toEqual(outliers);
  });

  test("nor does that of the columns, or the seed", () => {
    expect(fitAuto({ ...data, x: data.x.map((row) => [...row].reverse()) }).outliers).toEqual(outliers);
    expect(fitAuto(data, { seed: 7 }).outliers).toEqual(outliers);
  });
});

test("pairs that each come in both orders are sampled alike in any order of the rows", () => {
  const { x, y } = rowsOf(800, (random) => [
    100 * Math.exp(studentT(random, 3) / 3),
    random.integer(50),
    random.integer(50),
  ]);
  const both = { y: [...y, ...y], x: [...x, ...x.map(([first, second]) => [second, first])] };
  const reversed = fitAuto({ x: [...both.x].reverse(), y: [...both.y].reverse() });
  expect(reversed.high.reverse()).toEqual(fitAuto(both).high);
});

test("of two columns that could tell the time, their order does not decide which does", () => {
  const { x, y } = rowsOf(20 * 25, (random, row) => {
    const [across, down] = [row % 20, Math.floor(row / 20)];
    return [50 + 5 * Math.sin(across / 3 + down / 4) + 0.3 * random.normal(), across, down];
  });
  const swapped = fitAuto({ x: x.map(([across, down]) => [down, across]), y, names: ["Down", "Across"] });
  expect(swapped.description).toBe(fitAuto({ x, y, names: ["Across", "Down"] }).description);
  expect(swapped.form.series?.time).toEqual([0]);
  expect(fitAuto({ x: x.slice(0, 400), y: y.slice(0, 400) }).form.series).toBeUndefined();
});

test("which series choose the scale for all does not depend on the order of the rows", () => {
  // Every other product scatters by a share, and the rest by an amount.
  const rows = table(12 * 40, (random, row) => {
    const [product, week] = [Math.floor(row / 40), row % 40];
    const level = (20 + product) * 1.06 ** week;
    const sales =
      product % 2 ? level * Math.exp(0.03 * random.normal()) : 20 + 5 * week + 2 * random.normal();
    return [45_000 + 7 * week, product, cents(sales)];
  });
  const [first, second] = [rows, [...rows].reverse()].map((some) =>
    fitAuto({ x: some.map((row) => row.slice(0, 2)), y: some.map((row) => row[2]), dateColumns: [0] }),
  );
  expect(first.form.series).toBeDefined();
  expect(second.form.scale).toBe(first.form.scale);
  expect([...second.fitted].reverse()).toEqual(first.fitted);
});
