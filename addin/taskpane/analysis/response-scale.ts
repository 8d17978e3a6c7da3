import { type PowerFamily, restoreResponse } from "../../../engine/transform";
import type { RegressionDataset } from "../../cells/read-data";
import type { Options } from "../../procedures/options";
import { formatNumber } from "../parts/format";

const POWER_NAMES = new Map([
  [-1, "the reciprocal"],
  [-0.5, "the reciprocal square root"],
  [0, "the logarithm"],
  [0.5, "the square root"],
  [2, "the square"],
]);

/** Yeo-Johnson shifts the values by 1 first, so the everyday names would mislead. */
export function powerName(power: number, family: string): string {
  return family === "Box-Cox"
    ? (POWER_NAMES.get(power) ?? `the power ${formatNumber(power)}`)
    : `the Yeo-Johnson power ${formatNumber(power)}`;
}

/** The scale on which a response was fitted, and the way back to the cells' own units. */
export interface ResponseScale {
  readonly actual: Float64Array;
  /** "Price", or "the logarithm of Price". */
  readonly name: string;
  /** In an equation: "ln(Price)". */
  readonly symbol: string;
  readonly kind: "plain" | "logarithm" | "power";
  readonly restore: (fitted: number) => number;
}

/** Takes the data as read without the power. */
export function responseScale(
  { y, responseName }: RegressionDataset,
  options: Options<"power" | "family">,
): ResponseScale {
  const [power = 1] = options.power ?? [];
  if (power === 1)
    return { actual: y, name: responseName, symbol: responseName, kind: "plain", restore: (value) => value };
  const family: PowerFamily = options.family ?? (y.every((value) => value > 0) ? "Box-Cox" : "Yeo-Johnson");
  const isLog = power === 0 && family === "Box-Cox";
  const raised = `${power < 0 ? "−" : ""}${responseName}^${formatNumber(power)}`;
  return {
    actual: y,
    name: `${powerName(power, family)} of ${responseName}`,
    symbol: isLog ? `ln(${responseName})` : family === "Box-Cox" ? raised : `transformed ${responseName}`,
    kind: isLog ? "logarithm" : "power",
    restore: restoreResponse(y, power, family),
  };
}
