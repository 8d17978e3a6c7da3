import { formulaMetadata } from "./metadata";

const { enums, functions } = formulaMetadata();
const withMethod = functions.flatMap(({ id, parameters }) =>
  parameters.filter(({ name }) => name === "method").map((parameter) => [id, parameter]),
);

test.each(withMethod)("%s offers just the methods that its help names, the default first", (_, parameter) => {
  const offered = enums.find(({ id }) => id === parameter.customEnumId).values.map((value) => value.stringValue);
  const named = [...parameter.description.matchAll(/"([^"]+)"/g)].map(([, name]) => name);
  expect([...offered].sort()).toEqual([...new Set(named)].sort());
  expect(parameter.description).toContain(`"${offered[0]}" (the default)`);
});
