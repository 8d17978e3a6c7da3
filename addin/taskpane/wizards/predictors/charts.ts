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

/** Hopeless models would squeeze the others into a line. */
const scoreLimit = ({ models, bands }: ModelSelection): number =>
  Math.max(3 * Math.max(...bands.map(({ upper }) => upper)), 1.5 * models[0].candle.max);

function withCandles(selection: ModelSelection): RankedModel[] {
  const limit = scoreLimit(selection);
  return selection.models
    .filter(({ cp, candle }, rank) => rank === 0 || (cp && candle.median <= limit))
    .slice(0, MOST_CANDLES);
}

const withCurves = ({ models }: ModelSelection): RankedModel[] =>
  models.filter(({ cp, adequate }, rank) => cp && (adequate || rank === 0)).slice(0, MOST_CURVES);

interface Naming {
  readonly numbered: boolean;
  readonly nameOf: (model: RankedModel) => string;
  readonly key: string;
}

/** Charts name models by how they differ from the best, or by their rank if any such name would not fit. */
export function modelNaming(data: RegressionDataset, selection: ModelSelection): Naming {
  const { models } = selection;
  const namesIn = predictorNamer(data);
  const usual = namesIn(models[0].predictors);
  const changesOf = ({ predictors }: RankedModel): string => {
    const own = namesIn(predictors);
    const changes = [
      ...own.flatMap((name) => (usual.includes(name) ? [] : `+${name}`)),
      ...usual.flatMap((name) => (own.includes(name) ? [] : `−${name}`)),
    ];
    return changes.join(" ") || "Best";
  };
  const shown = [...withCandles(selection), ...withCurves(selection)];
  return shown.every((model) => changesOf(model).length <= LONGEST_NAME)
    ? {
        numbered: false,
        nameOf: changesOf,
        key: "Models are named by what they add to the best or drop from it.",
      }
    : {
        numbered: true,
        nameOf: (model) => `Model ${models.indexOf(model) + 1}`,
        key: 'Models are numbered as under "Ranked models".',
      };
}

/** The candles lie on their sides, which leaves room for the models' names in a narrow pane. */
export function candlestickChart(data: RegressionDataset, selection: ModelSelection): ChartSpec {
  const { y } = data;
  const { bands } = selection;
  const limit = scoreLimit(selection);
  const shown = withCandles(selection).sort((left, right) => left.termCount - right.termCount);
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
  const { nameOf, key } = modelNaming(data, selection);
  const fits = shown.every(({ candle }) => candle.max <= limit && candle.allRows <= limit);
  return {
    title: "Candlestick plot",
    caption: `Further left is better. ${key} A line spans a model's score late in the search, and its box runs from mean to median; grey dots are last rows that move it.`,
    x: { label: "Score (Cp)", max: fits ? undefined : limit },
    y: {
      label: "",
      min: -0.5,
      max: shown.length - 0.5,
      reverse: true,
      categories: shown.map(nameOf),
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
  const best = withCurves(selection);
  const { nameOf, key } = modelNaming(data, selection);
  const curves = best.map((model, tone): Curve => ({
    label: nameOf(model),
    style: "series",
    tone,
    x,
    y: model.cp?.slice(from) ?? [],
  }));
  return {
    title: "Forward Cp",
    caption: `The score of the best models as rows join. A late jump shows rows that favour or spoil a model. ${key}`,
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
