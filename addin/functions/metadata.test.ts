import { formulaMetadata } from "./metadata";

const { enums, functions } = formulaMetadata();
const withMethod = functions.flatMap(({ id, parameters }) =>
  parameters.filter(({ name }) => name === "method").map((parameter) => [id, parameter]),
);

test.each(withMethod)("%s offers just the methods that its help names, the default first", (_, parameter) => {
  const offered = enums
    .find(({ id }) => id === parameter.customEnumId)
    .values.map((value) => value.stringValue.toLowerCase());
  const help = parameter.description.toLowerCase();
  const named = [...help.matchAll(/"([^"]+)"/g)].map(([, name]) => name);
  expect([...offered].sort()).toEqual([...new Set(named)].sort());
  expect(help).toContain(`"${offered[0]}" (the default)`);
});
