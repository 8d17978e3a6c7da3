import { formulaMetadata } from "./metadata";
import { optionsByMethod } from "./option-names";

const { functions } = formulaMetadata();
const withMethod = functions.flatMap(({ id, parameters }) =>
  parameters.filter(({ name }) => name === "method").map((parameter) => [id, parameter]),
);

test.each(withMethod)("the help of %s names just its methods, and which is the default", (id, parameter) => {
  const offered = optionsByMethod(id).map(({ method }) => method.toLowerCase());
  const help = parameter.description.toLowerCase();
  const named = [...help.matchAll(/"([^"]+)"/g)].map(([, name]) => name);
  expect([...offered].sort()).toEqual([...new Set(named)].sort());
  expect(help).toContain(`"${offered[0]}" (the default)`);
});
