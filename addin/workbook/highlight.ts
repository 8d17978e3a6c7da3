import { type BatchOptions, inWorkbook, onSheet, rangeAt, refuseIfProtected, type SheetKey } from "./batch";
import { contentRules, fixedRules, type HighlightRule, type Mark, type MarkedTable } from "./highlight-rules";
import type { Area, SheetRange } from "./sheet-range";
import { asOneStep } from "./undo";
import { toWorkbookError } from "./workbook-error";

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

const RULES_PER_REQUEST = 25;
/** After the signature: which analysis made the rule, and a digest of what it found. */
const STAMP = /^[^*]*\*ISTEXT\("(\S+) (\w+)"\)/;

let queue: Promise<unknown> = Promise.resolve();

/** Rules are addressed by position, so two changes at once could delete one of the user's. */
function inTurn<T>(change: () => Promise<T>): Promise<T> {
  const result = queue.then(change);
  queue = result.catch(() => undefined);
  return result;
}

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
    const found = await onSheet(scope, (sheet) => rulesOf(sheet, scope, ["outliers"]));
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
 */
export function clearHighlights(layer?: HighlightLayer): Promise<void> {
  const layers = layer ? [layer] : (Object.keys(HIGHLIGHT_LAYERS) as HighlightLayer[]);
  const clear = async (batch: BatchOptions): Promise<unknown[]> => {
    const ids = await inWorkbook(async (context) => {
      const sheets = context.workbook.worksheets.load("items/id");
      await context.sync();
      return sheets.items.map((sheet) => sheet.id);
    }, batch);
    const failures: unknown[] = [];
    for (const sheetId of ids) {
      await onSheet({ sheetId }, (sheet) => removeRules(sheet, { sheetId }, layers), batch).catch((error) =>
        failures.push(error),
      );
    }
    return failures;
  };
  return inTurn(async () => {
    const failures = await asOneStep(clear);
    if (failures.length > 0) throw failures[0];
  });
}

export function hasHighlights(key: SheetKey, layer: HighlightLayer): Promise<boolean> {
  return inTurn(() => onSheet(key, async (sheet) => (await rulesOf(sheet, key, [layer])).length > 0));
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
  const revert = async (): Promise<void> => (isAdding ? remove({ waitForEdit: true }) : undefined);
  return asOneStep(change, revert, "Remove the highlights and try again.");
}

/** Excel is reported to fail on some rules that were duplicated, stacked or brought back by Undo. */
function ifUnreadable<T>(instead: () => T): (error: unknown) => T {
  return (error) => {
    if (toWorkbookError(error).code !== "unexpected") throw error;
    return instead();
  };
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

/** In order of priority. A rule that cannot be read is passed over. */
async function rulesOf(
  sheet: Excel.Worksheet,
  { area }: Scope,
  layers: readonly HighlightLayer[],
): Promise<FoundRule[]> {
  const { context } = sheet;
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
      found.push(...(await reading.catch(ifUnreadable(() => []))));
    }
    return found;
  };
  const all = await together().catch(ifUnreadable(oneByOne));
  return all.filter(({ formula }) =>
    layers.some((layer) => formula.startsWith(HIGHLIGHT_LAYERS[layer].formula)),
  );
}

async function removeRules(
  sheet: Excel.Worksheet,
  scope: Scope,
  layers: readonly HighlightLayer[],
): Promise<void> {
  const rules = await rulesOf(sheet, scope, layers);
  if (rules.length === 0) return;
  await refuseToFormatIfProtected(sheet);
  // Last first: deleting a rule renumbers those after it.
  for (const { format } of rules.reverse()) format.delete();
}

async function addRules(
  sheet: Excel.Worksheet,
  scope: Scope,
  rules: readonly Rule[],
  layer: HighlightLayer,
): Promise<void> {
  const { fill, bold } = HIGHLIGHT_LAYERS[layer];
  // A new rule goes on top, but the brush must stay visible over outliers, which are still bold.
  const rulesAbove = layer === "outliers" ? (await rulesOf(sheet, scope, ["brush"])).length : 0;
  for (const [i, { address, formula }] of rules.entries()) {
    const format = sheet.getRanges(address).conditionalFormats.add("Custom");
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
