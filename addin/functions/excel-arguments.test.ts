import { readArgument } from "./excel-arguments";

const read = (value, address?) => readArgument(value, { optional: false }, address);

test("a data type counts as its plain value, and one without is an error", async () => {
  const cells = [
    { type: "FormattedNumber", basicValue: 1.5, numberFormat: "0%" },
    { type: "String", basicValue: "North" },
    { type: "Boolean", basicValue: true },
    { type: "Empty", basicValue: "" },
    { type: "Entity", basicValue: "#VALUE!", text: "A stock" },
    { code: "#N/A" },
  ];
  expect(await read([cells])).toEqual({
    grid: [[1.5, "North", true, null, { error: "#VALUE!" }, { error: "#N/A" }]],
  });
});

test.each(["Data!A1#", "Data!$A$1"])("the zeros of the spill %s need no check", async (address) => {
  expect(await read([[0], [1]], address)).toEqual({ grid: [[0], [1]] });
});
