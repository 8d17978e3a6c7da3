import { countOf } from "../../engine/core/wording";
import {
  type BatchOptions,
  ifExcelFails,
  inWorkbook,
  onSheet,
  rangeAt,
  refuseIfProtected,
  type SheetKey,
} from "./batch";
import { contentRules, fixedRules, type HighlightRule, type Mark, type MarkedTable } from "./highlight-rules";
import { oneAtATime } from "./in-turn";
import type { Area, SheetRange } from "./sheet-range";
import { asOneStep } from "./undo";
import { hasCode, WorkbookError } from "./workbook-error";

/**
 * Highlights are conditional formats, which leave the user's own fills alone. Each of their formulas starts
 * with one of these signatures. Saved workbooks hold them, so they must never change.
 */
export const HIGHLIGHT_LAYERS = {
  outliers: { formula: '=ISTEXT("Robust Analysis outliers")', fill: "#FFD9CC", bold: true },
  brush: { formula: '=ISTEXT("Robust Analysis brush")', fill: "#BDD7EE", bold: false },
} as const;

export type HighlightLayer = keyof typeof HIGHLIGHT_LAYERS;

/** A whole sheet, or the rules that reach into an area of it. */
type Scope = SheetKey & { readonly area?: Area };

interface Rule {
  readonly address: string;
  readonly formula: string;
}

interface FoundRule {
  readonly format: Excel.ConditionalFormat;
  readonly formula: string;
}

interface FoundRules {
  /** In order of priority. */
  readonly rules: FoundRule[];
  /** Excel is reported to fail on some rules that were duplicated, stacked or brought back by Undo. */
  readonly unreadable: number;
}

const BY_HAND =
  'Delete the rules that name "Robust Analysis" under Home > Conditional Formatting > Manage Rules.';
const RULES_PER_REQUEST = 25;
/** After the signature: which analysis made the rule, and a digest of what it found. */
const STAMP = /^[^*]*\*[^"(]+\("(\S+) (\w+)"\)/;

/** Desktop Excel is reported to give formulas back translated, so the function's name is not compared. */
const signatureOf = (formula: string): string | undefined => /^=[^"(]+\("([^"]*)"\)/.exec(formula)?.[1];

/** Rules are addressed by position, so two changes at once could delete one of the user's. */
const inTurn = oneAtATime();

/**
 * Makes `rows` (offsets into `range`, in any order) the layer's only highlight on that sheet. It stays at
 * these addresses whatever they come to hold, so it suits passing marks. Calls take effect in the order made.
 * @param across the records are the range's columns
 */
export async function highlightRows(
  range: SheetRange,
  rows: Iterable<number>,
  layer: HighlightLayer,
  across = false,
): Promise<void> {
  const { formula } = HIGHLIGHT_LAYERS[layer];
  const rules = fixedRules({ range, across }, rows).map(({ address }) => ({ address, formula }));
  return inTurn(() => replace(range, layer, rules));
}

export interface HighlightedFindings extends MarkedTable {
  readonly range: SheetRange;
  readonly marks: readonly Mark[];
  /** One word for the kind of analysis. */
  readonly owner: string;
}

const scopeOf = ({ range }: HighlightedFindings): Scope => ({ sheetId: range.sheetId, area: range });

/** Makes the marks the table's only outlier highlights. Fails with "too-large" before any change. */
export async function highlightFindings(findings: HighlightedFindings): Promise<void> {
  const rules = stampedRules(findings);
  return inTurn(() => replace(scopeOf(findings), "outliers", rules));
}

/**
 * Brings the table's highlights up to date, if the same kind of analysis made them and they differ.
 * Otherwise it writes nothing.
 */
export function refreshHighlights(
  findings: HighlightedFindings,
): Promise<"unchanged" | "repainted" | "another analysis"> {
  const scope = scopeOf(findings);
  return inTurn(async () => {
    const { rules: found } = await onSheet(scope, (sheet) => rulesOf(sheet, scope, ["outliers"]));
    if (found.length === 0) return "unchanged";
    // Rules from version 0.1 have no stamp.
    const [, owner = findings.owner, digest] = STAMP.exec(found[0].formula) ?? [];
    if (owner !== findings.owner) return "another analysis";
    if (digest === digestOf(findings)) return "unchanged";
    await replace(scope, "outliers", stampedRules(findings));
    return "repainted";
  });
}

/**
 * Removes one layer, or both, from every sheet, whenever it was made. The user's own rules stay.
 * A protected sheet that has highlights is reported after the other sheets are cleared.
 * @returns how many rules Excel could not read, and so may have been ours
 */
export function clearHighlights(layer?: HighlightLayer): Promise<number> {
  const layers = layer ? [layer] : (Object.keys(HIGHLIGHT_LAYERS) as HighlightLayer[]);
  const clear = async (batch: BatchOptions): Promise<number> => {
    const ids = await inWorkbook(async (context) => {
      const sheets = context.workbook.worksheets.load("items/id");
      await context.sync();
      return sheets.items.map((sheet) => sheet.id);
    }, batch);
    const failures: unknown[] = [];
    let unreadable = 0;
    for (const sheetId of ids) {
      await onSheet({ sheetId }, (sheet) => removeRules(sheet, { sheetId }, layers), batch).then(
        (count) => (unreadable += count),
        (error) => failures.push(error),
      );
    }
    // Excel's own faults come first, as they may pass outside an undo group.
    if (failures.length > 0)
      throw failures.find((error) => !hasCode(error, "protected-sheet")) ?? failures[0];
    return unreadable;
  };
  return inTurn(() => asOneStep(clear));
}

/** What to say of the number that `clearHighlights` gives; nothing of 0. */
export function unreadRules(count: number): string | undefined {
  if (count === 0) return undefined;
  return `Excel could not read ${countOf(count, "conditional format")}, so highlights may remain. ${BY_HAND}`;
}

export function hasHighlights(key: SheetKey, layer: HighlightLayer): Promise<boolean> {
  return inTurn(() => onSheet(key, async (sheet) => (await rulesOf(sheet, key, [layer])).rules.length > 0));
}

/** Excel rewrites the references in a formula that is read back, so the formulas themselves cannot be compared. */
function digestOf({ marks, variables, cellAt, range }: HighlightedFindings): string {
  const contents = marks.map((mark) => [mark, variables.map((variable) => cellAt(mark.record, variable))]);
  const text = JSON.stringify([range.rowCount, range.columnCount, contents]);
  let digest = 0;
  for (let at = 0; at < text.length; at++) digest = (Math.imul(digest, 31) + text.charCodeAt(at)) >>> 0;
  return digest.toString(36);
}

function stampedRules(findings: HighlightedFindings): Rule[] {
  const start = `${HIGHLIGHT_LAYERS.outliers.formula}*ISTEXT("${findings.owner} ${digestOf(findings)}")`;
  return contentRules(findings, findings.marks).map(({ address, condition }: HighlightRule) => ({
    address,
    formula: condition ? `${start}*(${condition})` : start,
  }));
}

function replace(scope: Scope, layer: HighlightLayer, rules: readonly Rule[]): Promise<void> {
  let isAdding = false;
  const remove = (batch: BatchOptions) =>
    onSheet(scope, (sheet) => removeRules(sheet, scope, [layer]), batch);
  const add = async (sheet: Excel.Worksheet): Promise<void> => {
    await refuseToFormatIfProtected(sheet);
    isAdding = true;
    await addRules(sheet, scope, rules, layer);
  };
  const change = async (batch: BatchOptions): Promise<void> => {
    await remove(batch);
    if (rules.length > 0) await onSheet(scope, add, batch);
  };
  const revert = async (): Promise<void> => void (isAdding && (await remove({ waitForEdit: true })));
  return asOneStep(change, revert, "Remove the highlights and try again.");
}

async function customRules(
  formats: readonly Excel.ConditionalFormat[],
  context: OfficeExtension.ClientRequestContext,
): Promise<FoundRule[]> {
  const custom = formats.filter(({ type }) => type === "Custom");
  const rules = custom.map((format) => format.custom.rule.load("formula"));
  await context.sync();
  return custom.map((format, at) => ({ format, formula: rules[at].formula }));
}

async function rulesOf(
  sheet: Excel.Worksheet,
  { area }: Scope,
  layers: readonly HighlightLayer[],
): Promise<FoundRules> {
  const { context } = sheet;
  let unreadable = 0;
  const collection = () => (area ? rangeAt(sheet, area) : sheet.getRange()).conditionalFormats;
  const together = async (): Promise<FoundRule[]> => {
    const formats = collection().load("items/type");
    await context.sync();
    return customRules(formats.items, context);
  };
  const oneByOne = async (): Promise<FoundRule[]> => {
    const count = collection().getCount();
    await context.sync();
    const found: FoundRule[] = [];
    for (let at = 0; at < count.value; at++) {
      const format = collection().getItemAt(at).load("type");
      const reading = context.sync().then(() => customRules([format], context));
      await reading.then(
        (rules) => found.push(...rules),
        ifExcelFails(() => unreadable++),
      );
    }
    return found;
  };
  const all = await together().catch(ifExcelFails(oneByOne));
  const ours = layers.map((layer) => signatureOf(HIGHLIGHT_LAYERS[layer].formula));
  return { rules: all.filter(({ formula }) => ours.includes(signatureOf(formula))), unreadable };
}

/** Gives the number of rules that could not be read. */
async function removeRules(
  sheet: Excel.Worksheet,
  scope: Scope,
  layers: readonly HighlightLayer[],
): Promise<number> {
  const { rules, unreadable } = await rulesOf(sheet, scope, layers);
  if (rules.length === 0) return unreadable;
  await refuseToFormatIfProtected(sheet);
  const remove = (some: FoundRule[]): Promise<boolean> => {
    // Last first: deleting a rule renumbers those after it.
    for (const { format } of some.reverse()) format.delete();
    return sheet.context.sync().then(
      () => true,
      ifExcelFails(() => false),
    );
  };
  if (await remove(rules)) return unreadable;
  let stuck = 0;
  for (const rule of (await rulesOf(sheet, scope, layers)).rules.reverse())
    if (!(await remove([rule]))) stuck++;
  if (stuck === 0) return unreadable;
  throw new WorkbookError(
    "unexpected",
    `Excel would not remove ${countOf(stuck, "highlight rule")}. ${BY_HAND}`,
  );
}

/** Desktop Excel is reported to want the local list separator between areas, and the web a comma. */
function areaSeparator(sheet: Excel.Worksheet): Promise<string> {
  const probe = sheet.getRanges("A1,C1").load("areaCount");
  return sheet.context.sync().then(
    () => (probe.areaCount === 2 ? "," : ";"),
    ifExcelFails(() => ";"),
  );
}

async function addRules(
  sheet: Excel.Worksheet,
  scope: Scope,
  rules: readonly Rule[],
  layer: HighlightLayer,
): Promise<void> {
  const { fill, bold } = HIGHLIGHT_LAYERS[layer];
  // A new rule goes on top, but the brush must stay visible over outliers, which are still bold.
  const rulesAbove = layer === "outliers" ? (await rulesOf(sheet, scope, ["brush"])).rules.length : 0;
  const separator = rules.some(({ address }) => address.includes(",")) ? await areaSeparator(sheet) : ",";
  for (const [i, { address, formula }] of rules.entries()) {
    const format = sheet.getRanges(address.replaceAll(",", separator)).conditionalFormats.add("Custom");
    format.custom.rule.formula = formula;
    format.custom.format.fill.color = fill;
    // The user's font colour could be unreadable on our fill.
    format.custom.format.font.color = "#000000";
    if (bold) format.custom.format.font.bold = true;
    format.stopIfTrue = false;
    if (rulesAbove > 0) format.priority = rulesAbove;
    if ((i + 1) % RULES_PER_REQUEST === 0) await sheet.context.sync();
  }
}

function refuseToFormatIfProtected(sheet: Excel.Worksheet): Promise<void> {
  return refuseIfProtected(
    sheet,
    "The sheet is protected, so its highlights cannot change. Unprotect it (Review > Unprotect Sheet).",
  );
}
