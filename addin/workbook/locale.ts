import type { Locale } from "../cells/numeric-column";
import { askBriefly, delay } from "./ask-briefly";
import { inWorkbook } from "./batch";

const WAIT_MS = 2000;
/** The user can change these settings, and Excel has no event for that. */
const KEPT_MS = 60_000;
/** DATE(2000, 1, 1) in a workbook that counts from 1904. `use1904DateSystem` is in no released API set. */
const YEAR_2000_FROM_1904 = 35_064;
const DECIMALS: Partial<Record<string, Locale["decimal"]>> = { ".": "point", ",": "comma" };
/** By a date pattern's first letter. One that starts with the year says nothing about 03/04/2025. */
const DATE_ORDERS: Partial<Record<string, Locale["dates"]>> = { d: "DMY", m: "MDY" };

/** Each needs ExcelApi 1.12 at most, the manifest's floor. They are asked apart, so that one may fail alone. */
const QUESTIONS: readonly ((context: Excel.RequestContext) => Promise<Locale>)[] = [
  async (context) => {
    const application = context.workbook.application.load("decimalSeparator");
    await context.sync();
    return { decimal: DECIMALS[application.decimalSeparator] };
  },
  async (context) => {
    const format = context.workbook.application.cultureInfo.datetimeFormat.load("shortDatePattern");
    await context.sync();
    return { dates: DATE_ORDERS[format.shortDatePattern[0].toLowerCase()] };
  },
  async (context) => {
    const serial = context.workbook.functions.date(2000, 1, 1).load("value");
    await context.sync();
    return { date1904: serial.value === YEAR_2000_FROM_1904 };
  },
];

// The keys keep one order, whichever answer comes first: a request's text is its key in the cache.
let known: Locale = { decimal: undefined, dates: undefined, date1904: undefined };
let asked: { readonly at: number; readonly wait: Promise<unknown> } | undefined;

/**
 * How the workbook writes numbers and dates, as far as Excel says. Never rejects, and waits two seconds at most;
 * an answer that comes later serves the next caller.
 */
export async function workbookLocale(): Promise<Locale> {
  if (!asked || Date.now() - asked.at > KEPT_MS) {
    const answers = QUESTIONS.map(async (question) => {
      const answer = await askBriefly(() => inWorkbook(question));
      known = { ...known, ...answer };
    });
    asked = { at: Date.now(), wait: Promise.race([Promise.all(answers), delay(WAIT_MS)]) };
  }
  await asked.wait;
  return known;
}
