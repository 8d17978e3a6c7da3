import fc from "fast-check";

const ordinary = fc.integer({ min: -500, max: 500 }).map((value) => value / 10);
const odd = fc.oneof(
  fc.constantFrom(
    null,
    "",
    " ",
    true,
    false,
    "n/a",
    "1,234",
    "1.5",
    "2,5",
    "(3)",
    "5%",
    "1/2/2024",
    "a",
    "B",
    "=1+1",
    { error: "#N/A" },
  ),
  fc.constantFrom(0, 1e300, -1e308, 1e-300, 5e-324, 1.7e9),
  fc.string({ maxLength: 4 }),
);
const tidyCell = fc.oneof({ arbitrary: ordinary, weight: 30 }, { arbitrary: odd, weight: 1 });
const cellKinds = [
  tidyCell,
  tidyCell,
  ordinary.map((value) => Math.abs(value) + 1),
  fc.integer({ min: 0, max: 2 }),
  fc.constantFrom("a", "b", "B "),
  fc.constant(7),
  odd,
  fc.double({ noNaN: true, noDefaultInfinity: true }),
];

/** Small tables of anything that a cell can hold, most of them tidy enough to reach the engine. */
export const anyTable = fc
  .tuple(
    fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 20, max: 40 })),
    fc.array(fc.constantFrom(...cellKinds), { minLength: 2, maxLength: 4 }),
  )
  .chain(([rowCount, kinds]) => fc.array(fc.tuple(...kinds), { minLength: rowCount, maxLength: rowCount }));

/** Set PROPERTY_RUNS for a longer hunt. */
export const PROPERTY_RUNS = Number(process.env.PROPERTY_RUNS ?? 20);
