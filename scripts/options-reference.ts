import { FORMULA_IDS } from "../addin/functions/formulas";
import { optionsByMethod } from "../addin/functions/option-names";
import type { Option } from "../addin/procedures/option";
import { OPTIONS } from "../addin/procedures/options";
import { markdownTable } from "../test/support/markdown";

const EXAMPLES = [
  [
    'ROBUST.LTS(C1:C121, A1:B121, TRUE, 0.25, {"rule","individual"})',
    "Trims a quarter, and flags row by row",
  ],
  [
    'ROBUST.CHECK(B1:B121, A1:C121, {"column","Area";"column","Price"})',
    "Uses two predictors that are not adjacent",
  ],
  [
    'FSR.LAMBDA(C1:C121, A1:B121, TRUE, {"lambda",0.5;"lambda",0.75;"lambda",1})',
    "Chooses among three powers",
  ],
  [
    'ROBUST.MM(C1:C121, A1:B121, TRUE, 0.95, {"power",0;"log","Area"})',
    "Fits the logarithm of the price to that of the area",
  ],
];

const AFTER_TOPIC: Partial<Record<Option["topic"], string>> = {
  "The model":
    "[Groups, weights and growth](models.md) has worked examples. After `power`, results are on the new scale. " +
    "Box-Cox takes a minus sign for a negative power, which keeps the order. Power 0 refuses a zero unless `family` is given.",
  Flags:
    'The forward search is fixed at 0.01. "bonferroni" is the rule of Torti et al., and "satman" is for the comedian method.',
  "The fit":
    "See [Regression](methods/regression.md) and [One variable](methods/univariate.md). A method may allow fewer values than are listed. The loss is the bisquare, except that M regression uses Huber's. Huber's location and scale have no default efficiency, but the constant 1.5.",
  "The search":
    "In `FSM.FAN`, `power` says where the other variables are held. Random starts default to at most 1,000 up to 100 rows and 500 beyond, and to 200 or fewer when looking for groups. See [Forward search](methods/forward-search.md), [Monitoring](methods/monitoring.md) and [Transformations](methods/transform.md).",
};

/** The text of docs/options.md. Settings that are only ever arguments are in the formula reference. */
export function optionsReference(): string {
  const taken = new Set(FORMULA_IDS.flatMap(optionsByMethod).flatMap(({ names }) => names));
  const options = Object.entries<Option>(OPTIONS).filter(([name]) => taken.has(name));
  const topics = [...new Set(options.map(([, { topic }]) => topic))].flatMap((topic) => [
    `## ${topic}`,
    markdownTable(
      ["Option", "Meaning", "Values", "Default"],
      options
        .filter(([, option]) => option.topic === topic)
        .map(([name, option]) => [`\`${name}\``, option.help, option.type.values, option.default]),
    ),
    ...[AFTER_TOPIC[topic] ?? []].flat(),
  ]);
  return `${[
    "<!-- Written by `npm run generate` from addin/procedures/options.ts. -->",
    "# Options",
    'The `options` argument of every formula takes names and values in two columns: a range, or an array constant such as `{"seed",7;"starts",2000}`. ' +
      'One column or row of names and values in turn works too, so where Excel separates arguments with semicolons, type `{"seed";7;"starts";2000}`. ' +
      "Names ignore case and spaces, and a blank value leaves the default. To give a list, repeat the name. " +
      "A name that the formula does not know gives `#VALUE!` with the list of those it does, and one that has no effect gets a warning in results that have room for one.",
    markdownTable(
      ["Example", "Does"],
      EXAMPLES.map(([formula, does]) => [`\`=${formula}\``, does]),
    ),
    ...topics,
  ].join("\n\n")}\n`;
}
