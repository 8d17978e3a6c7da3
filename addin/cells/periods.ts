/** What a row of numbers is, if it can be the headings of columns. */
export type Periods = "years" | "dates" | "counts" | "steps";

/** Years of a table lie this close together, even in one of censuses. */
const LONGEST_YEAR_STEP = 25;
/** Fewer numbers than this fall into even steps by chance. */
const FEWEST_STEPS = 5;
const FEWEST_DATES = 3;
const DAYS_1900_TO_1970 = 25_569;
const DAYS_1900_TO_2070 = 62_093;
const DAYS_1900_TO_1904 = 1462;
/** The fewest and the most days in a working day, a week, a fortnight, a month, a quarter, a half and a year. */
const CALENDAR_STEPS = [
  [1, 4],
  [7, 7],
  [14, 14],
  [28, 35],
  [89, 92],
  [181, 184],
  [364, 371],
] as const;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

export const isYear = (value: number): boolean => Number.isInteger(value) && value >= 1800 && value <= 2100;
const isDay = (value: number): boolean =>
  Number.isInteger(value) && value >= DAYS_1900_TO_1970 && value <= DAYS_1900_TO_2070;

const stepsOf = (values: readonly number[]): number[] =>
  values.slice(1).map((value, at) => value - values[at]);
const runOneWay = (steps: readonly number[]): boolean =>
  steps.every((step) => step > 0) || steps.every((step) => step < 0);

/** Each may stand several times, as it does over Budget and Actual, or under Sales and again under Costs. */
export function periodsOf(values: readonly number[]): Periods | undefined {
  const steps = stepsOf([...new Set(values)]);
  if (steps.length === 0 || !runOneWay(steps)) return undefined;
  const sizes = steps.map(Math.abs);
  if (values.every(isYear) && sizes.every((size) => size <= LONGEST_YEAR_STEP)) return "years";
  const inStep = ([least, most]: readonly [number, number]): boolean =>
    sizes.filter((size) => size >= least && size <= most).length >= 0.8 * sizes.length;
  if (values.every(isDay) && sizes.length >= FEWEST_DATES - 1 && CALENDAR_STEPS.some(inStep)) return "dates";
  // Answers on a scale of 1 to 5 may first appear in order, but not equally often.
  const times = (value: number): number => values.filter((other) => other === value).length;
  if (times(values[0]) * (steps.length + 1) !== values.length) return undefined;
  if (steps.length < FEWEST_STEPS - 1 || steps.some((step) => Math.abs(step / steps[0] - 1) > 1e-6))
    return undefined;
  return steps[0] === 1 && (values[0] === 0 || values[0] === 1) ? "counts" : "steps";
}

/** 1, 2, 3, … or (1), (2), (3), …, as printed tables number their columns. A label may stand for the first. */
export function numbersColumns(values: readonly number[]): boolean {
  const first = Math.abs(values[0]);
  return values.length > 2 && first <= 3 && values.every((value, at) => Math.abs(value) === first + at);
}

/** How to write the numbers of a row of headings: as dates if they can all be dates, since a cell holds only a serial. */
export function periodWriter(values: readonly number[], date1904 = false): (value: number) => string {
  const days = [...new Set(values.filter((value) => !isYear(value)))];
  const sizes = stepsOf(days).map(Math.abs);
  // Round amounts, such as the limits of bands of income, are no dates.
  if (days.length < 2 || !days.every(isDay) || days.every((day) => day % 100 === 0)) return String;
  return (value) => {
    if (isYear(value)) return String(value);
    const date = new Date((value + (date1904 ? DAYS_1900_TO_1904 : 0) - DAYS_1900_TO_1970) * 86_400_000);
    const month = `${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
    return sizes.every((size) => size >= 28) ? month : `${date.getUTCDate()} ${month}`;
  };
}
