import { seededRandom } from "../../../engine/core/random";
import { pack } from "../../cells/packed-grid";
import { range } from "../../cells/reshape";
import { surveyTable } from "../../cells/survey";
import { carryOver, withPredictors } from "./choice";
import { defaultChoice, rememberChoice, startingChoice, suggestionFor } from "./default-choice";

const random = seededRandom(2);
const WITH_RESPONSE = { response: "required" };

/** A table of 200 rows from a recipe for each column, which sees the row so far. */
function tableOf(recipes, more = {}) {
  const names = Object.keys(recipes);
  const rows = range(200).map((place) => {
    const row = {};
    for (const name of names) row[name] = recipes[name](row, place);
    return Object.values(row);
  });
  const survey = { ...surveyTable(pack([names, ...rows]), names, {}), across: false };
  const table = {
    range: { sheetId: names[0], columnCount: names.length },
    pickedColumns: range(names.length),
    dateColumns: [],
    ...more,
  };
  const named = ({ response, predictors }) => [names[response], predictors.map((at) => names[at])];
  return {
    table,
    survey,
    named,
    choose: (wizard = WITH_RESPONSE) => named(defaultChoice(wizard, table, survey)),
  };
}

const measure = () => 50 + 10 * random.normal();
const FLATS = {
  "Flat no.": (_, place) => 7000 + 3 * place,
  Floor: measure,
  Girth: measure,
  Garages: (_, place) => place % 3,
  Built: (_, place) => 1960 + (place % 50),
  "Sold (year)": (_, place) => 2020 + place / 12,
};

test.each([
  [undefined, "Girth"],
  [1, "Floor"],
  [0, "Girth"],
  [3, "Girth"],
  [4, "Girth"],
  [5, "Girth"],
])(
  "a click in column %s gives the response %s, never a code, a year or a few values",
  (clickedColumn, name) => {
    expect(tableOf(FLATS, { clickedColumn }).choose()[0]).toBe(name);
  },
);

test("a name such as price wins, and its near namesakes are no predictors", () => {
  const { choose } = tableOf({
    Price: measure,
    "Max price": ({ Price }) => Price + random.normal(),
    Power: measure,
    Length: measure,
  });
  expect(choose()).toEqual(["Price", ["Power", "Length"]]);
});

test("sparse, many-level, constant and redundant columns stay unticked, each with its reason", () => {
  const { table, survey, choose } = tableOf({
    Width: measure,
    Depth: measure,
    Both: ({ Width, Depth }) => Width + Depth,
    Pool: (_, place) => (place % 4 ? null : measure()),
    Street: (_, place) => `Street ${place % 30}`,
    Kind: (_, place) => "ABC"[place % 3],
    "Kind again": ({ Kind }) => `${Kind}!`,
    Country: () => "NL",
    Cost: measure,
  });
  expect(choose()).toEqual(["Cost", ["Width", "Depth", "Kind"]]);
  expect(Object.fromEntries(suggestionFor(table, survey, 8).reasons)).toEqual({
    2: expect.stringContaining("follows from"),
    3: expect.stringContaining("blanks"),
    4: expect.stringContaining("many categories"),
    6: expect.stringContaining("follows from"),
    7: expect.stringContaining("never varies"),
  });
  expect(survey.columns[3].blanks).toBe(150);
});

test("a wide table starts with few predictors, among them those that matter", () => {
  const noise = Object.fromEntries(range(60).map((at) => [`Noise ${"x".repeat(at)}`, measure]));
  const [, predictors] = tableOf({
    ...noise,
    Size: measure,
    Age: measure,
    Price: ({ Size, Age }) => Size - Age + measure(),
  }).choose();
  expect(predictors).toHaveLength(16);
  expect(predictors.slice(-2)).toEqual(["Size", "Age"]);
});

test("with no response only measurements are ticked", () => {
  expect(tableOf(FLATS).choose({ response: "none" })).toEqual([undefined, ["Floor", "Girth"]]);
});

test("a choice is remembered across wizards, until another column is clicked", () => {
  const { table, survey, named } = tableOf({ Remembered: measure, ...FLATS }, { clickedColumn: 3 });
  rememberChoice(table, survey, {
    ...defaultChoice(WITH_RESPONSE, table, survey),
    response: 2,
    predictors: [0, 4],
  });
  expect(named(startingChoice(WITH_RESPONSE, table, survey))).toEqual(["Floor", ["Remembered", "Garages"]]);
  expect(named(startingChoice({ response: "none" }, table, survey))).toEqual([
    undefined,
    ["Remembered", "Floor", "Garages"],
  ]);
  expect(named(startingChoice(WITH_RESPONSE, { ...table, clickedColumn: 0 }, survey))[0]).toBe("Remembered");
});

test("each variable keeps its power when columns move or ticks change", () => {
  const choice = { predictors: [0, 1], settings: { power: [0, 0.5] } };
  const survey = { columns: ["Mass", "New", "Length"].map((name) => ({ name })) };
  expect(carryOver(choice, ["Length", "Mass"], survey)).toMatchObject({
    predictors: [0, 2],
    settings: { power: [0.5, 0] },
  });
  expect(withPredictors(choice, [1, 2]).settings.power).toEqual([0.5, 1]);
});
