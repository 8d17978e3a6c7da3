import { modelEntrySizes, type ModelSelection, type RankedModel } from "../../../../engine/forward";
import type { RegressionDataset } from "../../../cells/read-data";
import { laterExtent, placeOf, rowsOnCurve } from "../../analysis/curves";
import { SUBSET_SIZE } from "../../analysis/search-charts";
import type { ChartSpec, Curve, RowLayer } from "../../charts/chart-spec";

const MOST_CANDLES = 10;
const MOST_CURVES = 5;
const LONGEST_NAME = 20;

/** The names of the sheet's columns that some columns of `x` come from; a category is one, whatever its levels. */
export function predictorNamer({ codings }: RegressionDataset): (columns: readonly number[]) => string[] {
  const owners = codings.flatMap(({ name, levels }) => levels?.map(() => name) ?? name);
  return (columns) => [...new Set(columns.map((column) => owners[column]))];
}

/** Models are named by how they differ from the best, which is far shorter than a list of their predictors. */
function modelNamer(data: RegressionDataset, [best]: readonly RankedModel[]): (model: RankedModel) => string {
  const namesIn = predictorNamer(data);
  const usual = namesIn(best.predictors);
  return ({ predictors }) => {
    const own = namesIn(predictors);
    const changes = [
      ...own.flatMap((name) => (usual.includes(name) ? [] : `+${name}`)),
      ...usual.flatMap((name) => (own.includes(name) ? [] : `−${name}`)),
    ];
    const room = Math.max(3, Math.floor(LONGEST_NAME / changes.length));
    return (
      changes.map((change) => (change.length > room ? `${change.slice(0, room - 1)}…` : change)).join(" ") ||
      "Best"
    );
  };
}

/** The candles lie on their sides, which leaves room for the models' names in a narrow pane. */
export function candlestickChart(data: RegressionDataset, { models, bands }: ModelSelection): ChartSpec {
  const { y } = data;
  // Hopeless models would squeeze the others into a line.
  const limit = Math.max(3 * Math.max(...bands.map(({ upper }) => upper)), 1.5 * models[0].candle.max);
  const shown = models
    .filter(({ cp, candle }, rank) => rank === 0 || (cp && candle.median <= limit))
    .slice(0, MOST_CANDLES)
    .sort((left, right) => left.termCount - right.termCount);
  const curves = shown.flatMap(({ candle, termCount }, place): Curve[] => {
    const level = [place, place];
    const upper = bands.find((band) => band.termCount === termCount)?.upper ?? NaN;
    return [
      { style: "main", x: [candle.min, candle.max], y: level },
      { style: "bar", x: [candle.mean, candle.median], y: level },
      { style: "dots", label: "All rows", tone: 1, x: [candle.allRows], y: [place] },
      { style: "guide", label: "Upper limit", x: [upper, upper], y: [place - 0.5, place + 0.5] },
    ];
  });
  const layers = shown.map(({ candle }, place): RowLayer => {
    const x = new Float32Array(y.length).fill(NaN);
    for (const { row, cp } of candle.marks) x[row] = cp;
    return { x, y: new Float32Array(y.length).fill(place) };
  });
  const fits = shown.every(({ candle }) => candle.max <= limit && candle.allRows <= limit);
  return {
    title: "Candlestick plot",
    caption:
      "Further left is better. Models are named by what they add to the best or drop from it. A line spans a model's score late in the search, and its box runs from mean to median; grey dots are last rows that move it.",
    x: { label: "Score (Cp)", max: fits ? undefined : limit },
    y: {
      label: "",
      min: -0.5,
      max: shown.length - 0.5,
      reverse: true,
      categories: shown.map(modelNamer(data, models)),
    },
    curves,
    layers,
    tall: shown.length > 6,
  };
}

export function cpChart(data: RegressionDataset, selection: ModelSelection): ChartSpec {
  const { models, size } = selection;
  const from = Math.max(0, placeOf(size, 0.5 * data.y.length));
  const x = size.slice(from);
  const best = models
    .filter(({ cp, adequate }, rank) => cp && (adequate || rank === 0))
    .slice(0, MOST_CURVES);
  const curves = best.map((model, tone): Curve => ({
    label: modelNamer(data, models)(model),
    style: "series",
    tone,
    x,
    y: model.cp?.slice(from) ?? [],
  }));
  return {
    title: "Forward Cp",
    caption:
      "The score of the best models as rows join. A late jump shows rows that favour or spoil a model.",
    x: { label: SUBSET_SIZE, min: x[0], max: data.y.length },
    y: { label: "Score (Cp)", ...laterExtent(curves, 0.2) },
    curves,
    layers: best.map((model) =>
      rowsOnCurve(
        modelEntrySizes(data, selection, models.indexOf(model)),
        { x: size, y: model.cp ?? [] },
        "none",
      ),
    ),
  };
}
