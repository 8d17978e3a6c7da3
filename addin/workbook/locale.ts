import type { Locale } from "../cells/numeric-column";
import { askBriefly, delay } from "./ask-briefly";
import { inWorkbook } from "./batch";
import { dateOrderOf } from "./date-format";
import { countsFrom1904 } from "./date-system";

const WAIT_MS = 2000;
/** The user can change these settings, and Excel has no event for that. */
const KEPT_MS = 60_000;
const DECIMALS: Partial<Record<string, Locale["decimal"]>> = { ".": "point", ",": "comma" };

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
    return { dates: dateOrderOf(format.shortDatePattern) };
  },
];

// The keys keep one order, whichever answer comes first: a request's text is its key in the cache.
let known: Locale = { decimal: undefined, dates: undefined };
let asked: { readonly at: number; readonly wait: Promise<unknown> } | undefined;

/**
 * How the workbook writes numbers and dates, as far as Excel says. Never rejects, and waits two seconds at most;
 * an answer that comes later serves the next caller. It only reads, so the date system is known only once
 * date-system.ts has had reason to find it out.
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
  return { ...known, date1904: countsFrom1904() };
}
