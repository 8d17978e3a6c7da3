import { Chart, type Plugin } from "chart.js";
import type { Picture } from "../../workbook";
import { chartConfig, type ClassRows } from "./chart-config";
import type { ChartSpec } from "./chart-spec";
import { PALETTES } from "./palette";
import { withPins } from "./pins";

const WIDTH = 560;
const POINTS_PER_PIXEL = 0.75;

const paper: Plugin = {
  id: "paper",
  beforeDraw({ ctx: context, width, height }) {
    context.fillStyle = PALETTES.light.background;
    context.fillRect(0, 0, width, height);
  },
};

/** The chart drawn afresh for a sheet: larger, titled and on white. */
export function pictureOf(spec: ChartSpec, classes: readonly ClassRows[]): Picture {
  const height = spec.tall ? WIDTH : 360;
  const canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height });
  const config = chartConfig(withPins(spec), classes, PALETTES.light);
  const title = { display: true, text: spec.title, color: PALETTES.light.text, font: { size: 14 } };
  const chart = new Chart(canvas, {
    ...config,
    plugins: [paper, ...(config.plugins ?? [])],
    options: {
      ...config.options,
      responsive: false,
      devicePixelRatio: 2,
      layout: { padding: 10 },
      plugins: { ...config.options?.plugins, title },
    },
  });
  const png = canvas.toDataURL("image/png");
  chart.destroy();
  const description = `${spec.title}. ${spec.caption}`;
  return { png, description, width: WIDTH * POINTS_PER_PIXEL, height: height * POINTS_PER_PIXEL };
}
