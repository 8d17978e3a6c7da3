import { Button, Link, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactElement, useSyncExternalStore } from "react";
import { formatCount } from "../../../engine/core/wording";
import type { RowList } from "../analysis/analysis";
import { formatOfColumn, type Selection } from "../analysis/selection";
import type { Marks } from "../charts/marks";
import { digitsToTell, formatAs } from "../parts/cell-format";
import { formatNumber } from "../parts/format";
import { Fold, Hint } from "../parts/parts";
import { Figure, Paged } from "./tables";

/** An entry with its reason takes several lines, and the chart should not be far below. */
const FIRST_ENTRIES = 5;

const useStyles = makeStyles({
  marked: { backgroundColor: tokens.colorBrandBackground2, fontWeight: tokens.fontWeightBold },
  link: { whiteSpace: "nowrap", fontSize: "inherit", minWidth: "24px", marginRight: "4px" },
  continued: { "&& > *": { borderBottomStyle: "none", paddingBottom: 0 } },
  reason: { "&&": { paddingTop: 0, color: tokens.colorNeutralForeground2 } },
});

interface Props {
  readonly list: RowList;
  readonly selection: Selection;
  readonly marks: Marks;
  readonly noun: string;
  readonly nameOf: (row: number) => string;
  readonly onGoTo: (row: number) => void;
}

/** The first column holds the cell's own value, and the others in its units are estimates of it. */
function figuresAt({ columns }: RowList, place: number, selection: Selection): string[] {
  return columns
    .filter(({ wide }) => !wide)
    .map(({ values, formatOf }, at) => {
      if (formatOf === undefined) return formatNumber(values[place]);
      const digits = digitsToTell(columns[1].values[place], columns[0].values[place]);
      return formatAs(
        values[place],
        formatOfColumn(selection, formatOf),
        at === 0 ? Math.max(7, digits) : digits,
      );
    });
}

export function RowListView({ list, selection, marks, noun, nameOf, onGoTo }: Props): ReactElement {
  const { title, note, rows, labels, columns, reasons, folded } = list;
  const styles = useStyles();
  useSyncExternalStore(marks.subscribe, () => marks.rows);
  const headings = [noun, ...columns.flatMap((column) => (column.wide ? [] : column.title))];
  const entry = (place: number): ReactElement[] => {
    const row = rows[place];
    const reason = reasons?.[place];
    const marked = marks.has(row) && styles.marked;
    const figures = (
      <tr key={place} className={mergeClasses(marked, Boolean(reason) && styles.continued)}>
        <th scope="row">
          <Link
            as="button"
            inline
            className={styles.link}
            aria-label={`Go to ${noun.toLowerCase()} ${nameOf(row)}`}
            onClick={() => onGoTo(row)}
          >
            {nameOf(row)}
          </Link>
          {labels?.values[place] && ` ${labels.values[place]}`}
        </th>
        {figuresAt(list, place, selection).map((text, at) => (
          <Figure key={at} text={text} />
        ))}
      </tr>
    );
    if (!reason) return [figures];
    return [
      figures,
      <tr key={`${place} reason`} className={mergeClasses(marked)}>
        <td colSpan={headings.length} className={styles.reason}>
          {reason}
        </td>
      </tr>,
    ];
  };
  const markAll = (
    <Button
      size="small"
      aria-label={`Mark in the charts: ${title}`}
      onClick={() => marks.set(Int32Array.from(new Set(rows)).sort())}
    >
      Mark in the charts
    </Button>
  );
  return (
    <Fold title={`${title} (${formatCount(rows.length)})`} open={!folded}>
      <Paged
        title={title}
        headings={headings}
        count={rows.length}
        row={entry}
        actions={markAll}
        first={FIRST_ENTRIES}
      />
      {note && <Hint>{note}</Hint>}
    </Fold>
  );
}
