import { Button, makeStyles, Text, tokens } from "@fluentui/react-components";
import { ArrowResetRegular, ImageAddRegular, ZoomInRegular, ZoomOutRegular } from "@fluentui/react-icons";
import { Chart } from "chart.js";
import { type ReactElement, useContext, useEffect, useMemo, useRef, useState } from "react";
import { formatAs } from "../parts/cell-format";
import { AppearanceContext } from "../parts/appearance";
import { Hint } from "../parts/parts";
import { chartConfig, type ClassRows } from "./chart-config";
import type { Axis, ChartSpec } from "./chart-spec";
import type { Hit } from "./hit-test";
import type { Marks } from "./marks";
import { paintOverlay } from "./overlay";
import { PALETTES } from "./palette";
import { withPins } from "./pins";
import { useBrush } from "./use-brush";

/** What ties the charts of one result to each other and to the sheet. */
export interface ChartLink {
  readonly marks: Marks;
  readonly classes: readonly ClassRows[];
  readonly rowCount: number;
  /** "Row 17, Brachiosaurus, outlier". */
  readonly describeRow: (row: number) => string;
  readonly insertChart: (spec: ChartSpec) => void;
}

const useStyles = makeStyles({
  figure: { margin: 0, display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "2px" },
  bar: { display: "flex", alignItems: "center" },
  title: { flex: 1, minWidth: 0 },
  plot: {
    position: "relative",
    cursor: "crosshair",
    touchAction: "pan-y",
    userSelect: "none",
    overflow: "hidden",
  },
  overlay: { position: "absolute", left: 0, top: 0, pointerEvents: "none" },
  box: {
    position: "absolute",
    pointerEvents: "none",
    border: `1px dashed ${tokens.colorNeutralForeground1}`,
  },
  tooltip: {
    position: "absolute",
    right: "8px",
    maxWidth: "80%",
    padding: "2px 6px",
    pointerEvents: "none",
    fontSize: tokens.fontSizeBase200,
    backgroundColor: tokens.colorNeutralBackground1,
    border: `1px solid ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
    boxShadow: tokens.shadow4,
  },
});

function valueText({ categories, date, format }: Axis, value: number): string {
  if (categories) return categories[Math.round(value)];
  return formatAs(value, date ? { ...format, code: "d mmm yyyy" } : format, 4);
}

function zoomedAs(shown: Chart, spec: ChartSpec): ChartSpec {
  if (!shown.isZoomedOrPanned()) return spec;
  const ends = (axis: "x" | "y"): Axis => ({
    ...spec[axis],
    min: shown.scales[axis].min,
    max: shown.scales[axis].max,
  });
  return { ...spec, x: ends("x"), y: ends("y") };
}

export function LinkedChart({
  spec: given,
  link,
  cursor,
}: {
  spec: ChartSpec;
  link: ChartLink;
  cursor?: number;
}): ReactElement {
  const spec = useMemo(() => withPins(given), [given]);
  const { marks, classes, rowCount } = link;
  const styles = useStyles();
  const palette = PALETTES[useContext(AppearanceContext)];
  const canvas = useRef<HTMLCanvasElement>(null);
  const overlay = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Chart>();
  const repaint = useRef<(shown?: Chart) => void>();
  const [markedCount, setMarkedCount] = useState(marks.rows.length);
  const { handlers, box, hover } = useBrush(chart, spec, marks, rowCount);

  useEffect(() => {
    repaint.current = (shown = chart.current) => {
      if (shown && overlay.current)
        paintOverlay(overlay.current, shown, spec, palette, { marked: marks.rows, cursor });
      setMarkedCount(marks.rows.length);
    };
    repaint.current();
    return marks.subscribe(repaint.current);
  }, [spec, palette, marks, cursor]);

  useEffect(() => {
    if (!canvas.current) return;
    const config = chartConfig(spec, classes, palette);
    config.plugins?.push({ id: "overlay", afterDraw: (shown) => repaint.current?.(shown as Chart) });
    const created = (chart.current = new Chart(canvas.current, config) as Chart);
    return () => {
      chart.current = undefined;
      created.destroy();
    };
  }, [spec, classes, palette]);

  // A row at the edge stands for a value beyond it.
  const valueAt = ({ row = 0, ...place }: Hit, axis: "x" | "y"): number => {
    const layer = spec.layers?.findIndex((drawn) => drawn[axis][row] === place[axis]) ?? -1;
    return given.layers?.[layer]?.[axis][row] ?? place[axis];
  };
  const tool = (label: string, icon: ReactElement, act: (shown: Chart) => void): ReactElement => (
    <Button
      appearance="subtle"
      size="small"
      icon={{ children: icon, style: { fontSize: 16 } }}
      title={label}
      aria-label={`${label}: ${spec.title}`}
      onClick={() => chart.current && act(chart.current)}
    />
  );
  return (
    <figure className={styles.figure} aria-label={spec.title}>
      <div className={styles.bar}>
        <Text weight="semibold" size={200} className={styles.title}>
          {spec.title}
        </Text>
        {tool("Zoom in", <ZoomInRegular />, (shown) => shown.zoom(1.3))}
        {tool("Zoom out", <ZoomOutRegular />, (shown) => shown.zoom(0.7))}
        {tool("Reset zoom", <ArrowResetRegular />, (shown) => shown.resetZoom())}
        {tool("Insert in sheet", <ImageAddRegular />, (shown) => link.insertChart(zoomedAs(shown, given)))}
      </div>
      <div
        className={styles.plot}
        style={{ height: spec.tall ? 320 : spec.band || spec.shades ? 280 : 230 }}
        {...handlers}
      >
        <canvas
          ref={canvas}
          role="img"
          aria-label={`${spec.title}${markedCount > 0 ? `, ${markedCount} marked` : ""}`}
          style={{ background: palette.background, forcedColorAdjust: "none" }}
        />
        <canvas ref={overlay} className={styles.overlay} aria-hidden />
        {box && (
          <div
            className={styles.box}
            style={{
              left: box.left,
              top: box.top,
              width: box.right - box.left,
              height: box.bottom - box.top,
            }}
          />
        )}
        {hover && (
          <div
            role="tooltip"
            className={styles.tooltip}
            style={{ top: hover.top > 50 ? hover.top - 42 : hover.top + 18 }}
          >
            {hover.pick?.text ?? link.describeRow(hover.row ?? 0)}
            {!spec.x.bare &&
              !hover.pick &&
              ` (${valueText(spec.x, valueAt(hover, "x"))}; ${valueText(spec.y, valueAt(hover, "y"))})`}
          </div>
        )}
      </div>
      <figcaption>
        <Hint>{spec.caption}</Hint>
      </figcaption>
    </figure>
  );
}
