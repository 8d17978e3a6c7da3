import { pack } from "../../cells/packed-grid";
import { callText } from "./formula-text";

Object.assign(globalThis, { location: { search: "" } });

/** Five variables of nine records: the response is the last, and the span is the second to the fourth. */
function textFor(headings: string[], settings, across = false) {
  const [rowCount, columnCount] = across ? [5, 9] : [9, 5];
  const result = {
    wizard: { id: "outliers" },
    choice: { reading: {} },
    survey: { across, headerRow: 0, columns: headings },
    source: {
      range: { sheetName: "S", rowIndex: 0, columnIndex: 0, rowCount, columnCount },
      grid: pack(across ? headings.map((heading) => [heading]) : [headings]),
    },
    selection: {
      across,
      top: 0,
      bottom: 9,
      response: 4,
      span: [1, 2, 3],
      names: headings,
      options: { column: [1, 3] },
    },
  };
  return callText({ id: "ROBUST.CHECK", settings }, result).replace(/'S'!|\$/g, "");
}

test("options that name columns take their headings, and a rule for weights stays a rule", () => {
  expect(textFor(["Id", 'Size "m"', "Shop", "Age", "Price"], { by: "Shop", log: 3, weights: "1/x" })).toBe(
    'ROBUST.CHECK(E1:E9,A1:E9,{"column","Size ""m""";"column","Age";"by","Shop";"log","Age";"weights","1/x"})',
  );
});

test.each([
  ["doubled", ["age", "Size", "Shop", "Age", "Price"]],
  ["a number", ["Id", "2024", "Shop", "Age", "Price"]],
])("with a heading that is %s, each column gets a reference of its own", (_, headings) => {
  expect(textFor(headings, { by: "Shop" })).toBe(
    'ROBUST.CHECK(E1:E9,CHOOSE({1,2,3},IF(B1:B9="","",B1:B9),IF(D1:D9="","",D1:D9),IF(C1:C9="","",C1:C9)),{"by",3})',
  );
});

test("variables that run along rows are stacked", () => {
  expect(textFor(["Id", "2024", "Shop", "Age", "Price"], {}, true)).toBe(
    'ROBUST.CHECK(A5:I5,CHOOSE({1;2},IF(A2:I2="","",A2:I2),IF(A4:I4="","",A4:I4)))',
  );
});
