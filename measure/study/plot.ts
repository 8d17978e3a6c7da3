export interface Series {
  readonly name: string;
  /** Percentages, one for each tick of the panel. */
  readonly values: readonly number[];
}

export interface Panel {
  readonly title: string;
  /** Evenly spaced. */
  readonly ticks: readonly (string | number)[];
  readonly series: readonly Series[];
}

export interface Axes {
  readonly xLabel: string;
  readonly yLabel: string;
  /** From 0 to the top. */
  readonly yTicks: readonly number[];
  /** A square-root scale opens up the small values. */
  readonly squareRoot?: boolean;
}

// Okabe and Ito's colours, with dashes as well for readers who cannot tell them apart.
const COLOURS = ["#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const DASHES = ["none", "none", "6 3", "2 3", "8 3 2 3", "none", "6 3"];
const [WIDTH, HEIGHT, LEFT, TOP, GAP_X, GAP_Y, LEGEND] = [200, 190, 60, 36, 44, 84, 120];

const stroke = (index: number): string =>
  `fill="none" stroke="${COLOURS[index]}" stroke-width="1.8" stroke-dasharray="${DASHES[index]}"`;
const text = (x: number, y: number, words: string | number, anchor = "middle", extra = ""): string =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}" ${extra}>${words}</text>`;

function drawPanel({ title, ticks, series }: Panel, { xLabel, yTicks, squareRoot }: Axes): string[] {
  const xOf = (place: number): number => (place / (ticks.length - 1)) * WIDTH;
  const yOf = (value: number): number =>
    HEIGHT * (1 - (value / yTicks[yTicks.length - 1]) ** (squareRoot ? 0.5 : 1));
  return [
    text(WIDTH / 2, -12, title, "middle", 'font-weight="bold"'),
    text(WIDTH / 2, HEIGHT + 36, xLabel),
    ...yTicks.map(
      (tick) =>
        `<path d="M0 ${yOf(tick).toFixed(1)}h${WIDTH}" stroke="#ddd"/>${text(-6, yOf(tick) + 4, tick, "end")}`,
    ),
    ...ticks.map((tick, place) => text(xOf(place), HEIGHT + 17, tick)),
    ...series.map(({ values }, index) => {
      const points = values.map((value, place) => `${xOf(place).toFixed(1)},${yOf(value).toFixed(1)}`);
      return `<polyline points="${points.join(" ")}" ${stroke(index)}/>`;
    }),
  ];
}

/** A grid of line charts as SVG. The panels of a row share their series, and a legend. */
export function plotGrid(rows: readonly (readonly Panel[])[], axes: Axes): string {
  const legendAt = rows[0].length * (WIDTH + GAP_X) - 24;
  const [width, height] = [LEFT + legendAt + LEGEND, rows.length * (HEIGHT + GAP_Y)];
  const group = (x: number, y: number, parts: string[]): string =>
    `<g transform="translate(${x} ${y})">\n${parts.join("\n")}\n</g>`;
  const body = rows.map((panels, row) =>
    group(LEFT, TOP + row * (HEIGHT + GAP_Y), [
      text(-HEIGHT / 2, -40, axes.yLabel, "middle", 'transform="rotate(-90)"'),
      ...panels.map((panel, column) => group(column * (WIDTH + GAP_X), 0, drawPanel(panel, axes))),
      ...panels[0].series.map(({ name }, index) =>
        group(legendAt, 10 + 20 * index, [
          `<path d="M0 0h28" ${stroke(index)}/>`,
          text(34, 4, name, "start"),
        ]),
      ),
    ]),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12">
<rect width="${width}" height="${height}" fill="#fff"/>
${body.join("\n")}
</svg>
`;
}
