import type { AxisModel, SeriesModel, SheetChart } from "../grid/chart";
import type { Switches } from "../switches";
import { fail, notImplemented } from "../wire/host-error";
import { found, type Place } from "./place";
import type { ExcelRange } from "./range";

const SERIES_TYPES = ["XYScatter", "XYScatterLinesNoMarkers"];

/** Members that read and write the fields of a model: `{ Top: "top" }` gives a property Top. */
function members<Model extends object>(
  place: Place,
  model: Model,
  fields: Record<string, keyof Model>,
  others: object = {},
): object {
  for (const [name, field] of Object.entries(fields)) {
    Object.defineProperty(others, name, {
      get: () => model[field],
      set(value: Model[keyof Model]) {
        model[field] = value;
        place.grid.redrawSoon();
      },
    });
  }
  return others;
}

function axisOf(place: Place, axis: AxisModel): object {
  const Line = members(place, axis, { Color: "gridColor" });
  return members(
    place,
    axis,
    {
      Minimum: "min",
      Maximum: "max",
      ScaleType: "scaleType",
      ReversePlotOrder: "reverse",
      NumberFormat: "numberFormat",
      TickLabelPosition: "labelPosition",
    },
    {
      Title: members(place, axis, { Text: "title" }),
      MajorGridlines: members(place, axis, { Visible: "hasGrid" }, { Format: { Line } }),
    },
  );
}

function seriesOf(place: Place, switches: Switches, chart: SheetChart, series: SeriesModel): object {
  const checked = {
    Format: {
      Line: members(
        place,
        series,
        { Color: "lineColor", LineStyle: "lineStyle" },
        {
          set Weight(weight: number) {
            // OfficeDev/office-js#1533.
            if (!Number.isInteger(weight)) fail("InvalidArgument", "A line's weight is a whole number.");
            series.lineWeight = weight;
          },
        },
      ),
    },
    set ChartType(type: string) {
      series.type = SERIES_TYPES.includes(type) ? type : notImplemented(`a series of type ${type}`);
    },
    set MarkerStyle(marker: string) {
      if (switches.markersFail)
        fail("InvalidArgument", "The argument is invalid or missing or has an incorrect format.");
      series.marker = marker;
    },
    set MarkerSize(size: number) {
      if (!Number.isInteger(size) || size < 2 || size > 72)
        fail("InvalidArgument", "A marker's size is from 2 to 72.");
      series.markerSize = size;
    },
    SetValues: (range: ExcelRange) => void (series.y = range.cells),
    SetXAxisValues: (range: ExcelRange) => void (series.x = range.cells),
    Delete: () => void chart.series.splice(chart.series.indexOf(series), 1),
  };
  return members(
    place,
    series,
    { MarkerBackgroundColor: "markerFill", MarkerForegroundColor: "markerEdge" },
    checked,
  );
}

function chartOf(place: Place, switches: Switches, chart: SheetChart): object {
  const seriesAt = (index: number): SeriesModel => found(chart.series[index]);
  const parts = {
    Id: chart.id,
    Title: members(
      place,
      chart,
      { Text: "title" },
      { Format: { Font: members(place, chart, { Size: "titleSize" }) } },
    ),
    Axes: { CategoryAxis: axisOf(place, chart.x), ValueAxis: axisOf(place, chart.y) },
    Legend: members(
      place,
      chart,
      { Visible: "hasLegend", Position: "legendPosition" },
      {
        LegendEntries: {
          GetItemAt: (index: number) => members(place, seriesAt(index), { Visible: "inLegend" }),
        },
      },
    ),
    Series: {
      GetCount: () => chart.series.length,
      GetItemAt: (index: number) => seriesOf(place, switches, chart, seriesAt(index)),
      Add(name: string) {
        if (name.length > 255) fail("InvalidArgument", "The name is too long.");
        return seriesOf(
          place,
          switches,
          chart,
          seriesAt(chart.series.push({ name, type: "XYScatter", inLegend: true }) - 1),
        );
      },
    },
    Delete() {
      const { charts } = place.writableSheet;
      charts.splice(charts.indexOf(chart), 1);
      place.grid.redrawSoon();
    },
  };
  return members(
    place,
    chart,
    { Name: "name", Left: "left", Top: "top", Width: "width", Height: "height", DisplayBlanksAs: "blanks" },
    parts,
  );
}

export class ChartCollection {
  constructor(
    private readonly place: Place,
    private readonly switches: Switches,
  ) {}

  get items(): object[] {
    return this.place.sheet.charts.map((chart) => chartOf(this.place, this.switches, chart));
  }

  GetItem(key: string): object {
    const chart = this.place.sheet.charts.find(({ id, name }) => key === id || key === name);
    return chartOf(this.place, this.switches, found(chart ?? null));
  }

  /** As in Excel, the data that a chart starts from becomes a series. */
  Add(type: string, source: ExcelRange): object {
    if (type !== "XYScatter") notImplemented(`a chart of type ${type}`);
    const chart: SheetChart = {
      id: crypto.randomUUID(),
      // Names may repeat, and `getItem` then gives the first.
      name: "Chart 1",
      ...{ left: 100, top: 50, width: 360, height: 216 },
      title: "Chart Title",
      hasLegend: true,
      x: {},
      y: { hasGrid: true },
      series: [{ name: "Series1", type, inLegend: true, y: source.cells }],
    };
    this.place.writableSheet.charts.push(chart);
    this.place.grid.redrawSoon();
    return this.GetItem(chart.id);
  }
}
