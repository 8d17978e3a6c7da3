import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DATES, PROCESSES, serialOf, simulatedSeries, spoiled } from "../../test/support/simulated-series";
import { checkTable, examineTable } from "../check";
import { seededRandom } from "../core/random";
import { fitAuto, predictAuto } from "./index";

const column = (values) => values.map((value) => [value]);
const fitOn = ({ dates, y }, options?) => fitAuto({ x: column(dates), y }, options);
const fromOne = (rows) => rows.map((row) => row + 1);
const shiftsOf = (fit) => fromOne(fit.form.series?.shifts.map(({ row }) => row) ?? []);
const from = (first, last) => Array.from({ length: last - first + 1 }, (_, place) => first + place);

function expectBothToFind(dates, y, rows, shifts) {
  const fit = fitOn({ dates, y });
  expect([fromOne(fit.outliers), shiftsOf(fit)]).toEqual([rows, shifts]);
  const { check, remarks } = examineTable(dates.map((date, row) => [date, y[row]]));
  const told = remarks.filter(({ code }) => code === "level shift").map(({ values }) => values.row);
  expect([fromOne(check.outliers), fromOne(told)]).toEqual([rows, shifts]);
}

const SHARED = process.env.REAL_TABLES ?? join(__dirname, "../../../shared/real-tables");
const [SERIES_FILE, TRADE_FILE] = [
  join(SHARED, "series.json"),
  join(SHARED, "../reference/data/trade-series.csv"),
];

// Rousseeuw, Perrotta, Riani and Hubert (2019), with the changes of FSDA's examples.
const withRuns = (y) => spoiled(spoiled(spoiled(y, 50, 55, -300), 70, 75, 300), 90, 90, 300);
const AIRLINE_CASES = [
  ["as it is", (y) => y, [], []],
  ["with runs", withRuns, [...from(50, 55), ...from(70, 75), 90], []],
  [
    "with runs and a drop",
    (y) => spoiled(withRuns(y), 68, 144, -700),
    [...from(50, 55), ...from(70, 75), 90],
    [68],
  ],
  [
    "with spikes around a rise",
    (y) => spoiled(spoiled(spoiled(spoiled(y, 68, 144, 1300), 45, 45, -800), 67, 67, -600), 68, 69, 800),
    [45, 67, 68, 69],
    [68],
  ],
];

(existsSync(SERIES_FILE) ? test : test.skip).each(AIRLINE_CASES)(
  "the airline series %s",
  (_, spoil, rows, shifts) => {
    const { y } = JSON.parse(readFileSync(SERIES_FILE, "utf8")).find(({ name }) =>
      name.endsWith("AirPassengers"),
    );
    expectBothToFind(
      DATES.months(144).map((_, month) => serialOf(1949, month)),
      spoil(y),
      rows,
      shifts,
    );
  },
);

test.each(AIRLINE_CASES)("a simulated series like it, %s", (_, spoil, rows, shifts) => {
  const { dates, y } = simulatedSeries("growing season", "months", 144, 1);
  expectBothToFind(dates, spoil(y.map((value) => Math.round(value / 2))), rows, shifts);
});

(existsSync(TRADE_FILE) ? test : test.skip).each([
  ["plants", 0, 27],
  ["sugar", 1, 34],
])("the trade in %s drops", (_, place, row) => {
  const lines = readFileSync(TRADE_FILE, "utf8").trim().split("\n").slice(1);
  expectBothToFind(
    DATES.months(48),
    lines.map((line) => Number(line.split(",")[place])),
    [],
    [row],
  );
});

const months = simulatedSeries("season", "months", 72, 5);
const days = simulatedSeries("season", "days", 140, 5);

describe("time is recognized", () => {
  const y = spoiled(days.y, 60, 60, 45);
  const arranged = (rows) =>
    rows[fitOn({ dates: rows.map((row) => days.dates[row]), y: rows.map((row) => y[row]) }).outliers.join()];
  const all = [...y.keys()];

  test.each([
    ["newest first", [...all].reverse()],
    ["unsorted", all.map((row) => (row * 37) % 140)],
    ["with gaps", all.filter((row) => row % 11 !== 3 && (row < 90 || row > 105))],
    ["on working days", all.filter((row) => row % 7 < 5)],
  ])("%s", (_, rows) => expect(arranged(rows)).toBe(59));

  test("in equal steps, whose season is found", () => {
    const fit = fitOn({ dates: all.map((row) => 10 + row / 2), y });
    expect([fit.outliers, fit.form.series.periods]).toEqual([[59], [7]]);
  });

  test("but orders, several a day, are no series", () => {
    const random = seededRandom(1);
    const dates = from(0, 299).map((row) => 45_000 + Math.floor(row / 4));
    expect(fitOn({ dates, y: dates.map(() => Math.exp(4 + random.normal())) }).form.series).toBeUndefined();
  });

  test("nor is a curve in equal steps", () => {
    const random = seededRandom(2);
    const dates = from(1, 60);
    expect(
      fitOn({ dates, y: dates.map((dose) => 20 * Math.log(dose) + random.normal()) }).form.series,
    ).toBeUndefined();
  });
});

describe("seasons", () => {
  test("are not used where there are none", () => {
    expect(fitOn(simulatedSeries("random walk", "months", 96, 1)).form.series.periods).toEqual([]);
  });

  test("may be two at once", () => {
    const { dates, y } = simulatedSeries("season", "hours", 24 * 28, 1);
    const fit = fitOn({
      dates,
      y: spoiled(
        y.map((value, row) => value - (row % 168 >= 120 ? 80 : 0)),
        400,
        400,
        50,
      ),
    });
    expect([fit.outliers, fit.form.series.periods, shiftsOf(fit)]).toEqual([[399], [24, 168], []]);
  });

  test.each([24, 48])("may be a single month, among %i", (count) => {
    const { dates, y } = simulatedSeries("noise", "months", count, 2);
    expect(fitOn({ dates, y: y.map((value, row) => value + (row % 12 === 11 ? 150 : 0)) }).outliers).toEqual(
      [],
    );
  });

  test("may be the week before Christmas, though weeks drift through the year", () => {
    const { dates, y } = simulatedSeries("noise", "weeks", 160, 1);
    const isPeak = (day) =>
      [2020, 2021, 2022].some((year) => day >= serialOf(year, 11, 18) && day < serialOf(year, 11, 25));
    expect(
      fitOn({
        dates,
        y: spoiled(
          y.map((value, row) => value + 150 * isPeak(dates[row])),
          71,
          71,
          50,
        ),
      }).outliers,
    ).toEqual([70]);
  });

  test("may be a total that starts again each year", () => {
    const { dates, y } = simulatedSeries("noise", "months", 48, 1);
    const fit = fitOn({
      dates,
      y: spoiled(
        y.map((value, row) => value + 100 * (row % 12)),
        31,
        31,
        150,
      ),
    });
    expect([fit.outliers, shiftsOf(fit)]).toEqual([[30], []]);
  });

  test("are named by the calendar of a workbook that counts from 1904", () => {
    const data = {
      x: column(days.dates.map((day) => day - 1462)),
      y: spoiled(days.y, 3, 3, 60),
      date1904: true,
    };
    expect(fitAuto(data).reasons[2]).toMatch(/^High for a Wednesday/);
  });

  test("allow for leap days", () => {
    const { dates, y } = simulatedSeries("noise", "months", 121, 1);
    const totals = y.slice(0, -1).map((value, row) => (2000 + value) * (dates[row + 1] - dates[row]));
    expect(fitOn({ dates: dates.slice(0, -1), y: totals }).outliers).toEqual([]);
  });

  test.each([1, -7, "12", [7, NaN], [2, 3, 4, 5]])("period refuses %p", (period) => {
    expect(() => fitOn(months, { period })).toThrow(/^period must be/);
  });
});

test("a run is told as one, and does not hide itself", () => {
  const fit = fitOn({ ...days, y: spoiled(days.y, 50, 61, -60) });
  expect([fromOne(fit.outliers), shiftsOf(fit)]).toEqual([from(50, 61), []]);
  expect(fit.reasons[52]).toMatch(
    /^One of a run of 12 low values in a row, from 24 February 2020 to 6 March 2020: about/,
  );
});

test("the latest values are flagged until they have held long enough to be a level", () => {
  const ending = (count) => fitOn({ ...months, y: spoiled(months.y, 73 - count, 72, 70) });
  expect(fromOne(ending(1).outliers)).toEqual([72]);
  expect(fromOne(ending(3).outliers)).toEqual([70, 71, 72]);
  expect([ending(6).outliers, shiftsOf(ending(6))]).toEqual([[], [67]]);
  expect(Math.abs(ending(6).form.series.shifts[0].size - 70)).toBeLessThan(10);
});

test("a price that changes once has a shift, and an exact line is no series", () => {
  expect(
    shiftsOf(fitOn({ dates: months.dates, y: months.y.map((_, row) => (row < 25 ? 100 : 150)) })),
  ).toEqual([26]);
  expect(
    fitOn({ dates: months.dates, y: months.y.map((_, row) => 100 + 5 * row) }).form.series,
  ).toBeUndefined();
});

test("a column that is sorted within groups is not followed in the order of its rows", () => {
  const random = seededRandom(6);
  const groups = from(1, 12).map(() =>
    from(1, 25)
      .map(() => +(50 + 10 * random.normal()).toFixed(1))
      .sort((a, b) => a - b),
  );
  expect(checkTable(column(groups.flat()))).toMatchObject({ cells: [], warnings: [] });
});

test("a series that stops is expected to stay at 0", () => {
  const fit = fitOn({ ...months, y: months.y.map((value, row) => (row < 60 ? value : 0)) });
  expect([fit.outliers, shiftsOf(fit)]).toEqual([[], [61]]);
  expect(predictAuto(fit, [[serialOf(2021, 3)]]).fitted).toEqual([0]);
});

test("other predictors still count, and the wrong cell is the one listed", () => {
  const random = seededRandom(4);
  const heat = days.y.map(() => +(20 + 4 * random.normal()).toFixed(1));
  const y = spoiled(
    days.y.map((value, row) => value + 6 * heat[row]),
    31,
    31,
    90,
  );
  const x = days.dates.map((date, row) => [date, heat[row]]);
  const fit = fitAuto({ x, y });
  expect(fit.outliers).toEqual([30]);
  const [cool, hot] = predictAuto(
    fit,
    [15, 25].map((degrees) => [days.dates[139] + 1, degrees]),
  ).fitted;
  expect(Math.abs(hot - cool - 60)).toBeLessThan(4);
  const table = x.map(([date, degrees], row) => [date, row === 80 ? degrees + 30 : degrees, y[row]]);
  expect(
    checkTable(table)
      .cells.map(({ row, column: place }) => `${row},${place}`)
      .sort(),
  ).toEqual(["30,2", "80,1"]);
});

describe("new rows", () => {
  test("at known dates get what the fit expected there", () => {
    const fit = fitOn({ ...months, y: spoiled(months.y, 30, 30, 80) });
    predictAuto(fit, column(months.dates)).fitted.forEach((value, row) =>
      expect(value).toBeCloseTo(fit.fitted[row], 4),
    );
  });

  test("have ranges that widen with the horizon, for a random walk about as its root", () => {
    const walk = simulatedSeries("random walk", "days", 400, 3);
    const ahead = column([1, 4, 16].map((steps) => walk.dates[399] + steps));
    const { fitted, low, high } = predictAuto(fitOn(walk), ahead, { interval: "prediction" });
    expect(Math.abs(fitted[0] - walk.y[399])).toBeLessThan(2);
    [1, 2, 4].forEach((root, place) =>
      expect(Math.abs((high[place] - low[place]) / (2 * 1.96 * 5 * root) - 1)).toBeLessThan(0.2),
    );
  });
});

test("clean series seldom get a flag or a shift", () => {
  const fits = Object.keys(PROCESSES).flatMap((process) =>
    from(1, 10).map((seed) => fitOn(simulatedSeries(process, "months", 48, seed))),
  );
  expect(fits.filter((fit) => fit.outliers.length + shiftsOf(fit).length > 0).length).toBeLessThanOrEqual(3);
});

test("four months of each year are not dated as its quarters", () => {
  const random = seededRandom(3);
  const x = from(0, 47).map((row) => [
    2010 + (row >> 2),
    ...[1, 2, 3].map((month) => Number(row % 4 === month)),
  ]);
  const y = x.map((_, row) => 100 + [0, 30, 35, 5][row % 4] + (row >= 24 ? 40 : 0) + random.normal());
  const told = (labels) =>
    fitAuto({ x, y, names: ["Year", ...labels.map((label) => `Part: ${label}`)] }).warnings.join();
  expect(told(["Q2", "Q3", "Q4"])).toMatch(/shift in .*2016/);
  expect(told(["Jul", "Aug", "Sep"])).not.toMatch(/2015/);
});

test("a row whose category is blank is judged by time alone", () => {
  const random = seededRandom(2);
  const rows = from(0, 199).map((row) => {
    const isOffer = random.uniform() < 0.3;
    const sales = 500 + 60 * Math.sin(row / 9) + (isOffer ? 120 : 0) + 4 * random.normal();
    return [
      45_000 + row,
      row % 25 === 3 ? null : isOffer ? "Offer" : "None",
      Math.round(sales + (row === 150 ? 40 : 0)),
    ];
  });
  expect(checkTable(rows).outliers).toEqual([150]);
});
