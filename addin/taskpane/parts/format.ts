import { formatCount } from "../../../engine/core/wording";
import { isCellError, type OutputCell } from "../../cells/cell";

/** A number for reading: a few significant digits, but every digit of a moderate whole part. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  const precision = Math.min(15, digits);
  let text: string;
  if (size !== 0 && (size < 1e-4 || size >= 10 ** 15)) {
    text = size.toExponential(precision - 1).replace(/\.?0*e\+?/, "E");
  } else if (size >= 10 ** (precision - 1) || Number.isInteger(size)) text = formatCount(Math.round(size));
  else
    text = String(Number(size.toPrecision(precision))).replace(/^\d+/, (whole) => formatCount(Number(whole)));
  return value < 0 ? `−${text}` : text;
}

/** A cell of a table. A p-value's digits below a thousandth say nothing that its model could vouch for */
export function formatUnder(heading: OutputCell, cell: OutputCell): string {
  if (heading !== "p-value" || typeof cell !== "number" || !Number.isFinite(cell)) return formatCell(cell);
  return cell < 0.001 ? "< 0.001" : cell.toFixed(3);
}

export function formatCell(cell: OutputCell): string {
  if (isCellError(cell)) return "–";
  return typeof cell === "number" ? formatNumber(cell) : String(cell);
}

export function formatPercent(share: number): string {
  return `${Number((100 * share).toPrecision(6))}%`;
}

/** "20 Dec 2026", from ISO 8601. */
export function formatDay(time: string): string {
  return new Date(time).toLocaleDateString("en-GB", { dateStyle: "medium" });
}
