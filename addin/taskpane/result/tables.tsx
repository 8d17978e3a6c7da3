import { Button, Link, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState, useSyncExternalStore } from "react";
import { formatCount } from "../../../engine/core/wording";
import type { ResultTable, RowList } from "../analysis/analysis";
import { formatCell, formatNumber } from "../parts/format";
import type { Marks } from "../charts/marks";
import { Fold, Hint, Row } from "../parts/parts";

const FIRST_ROWS = 8;
const MORE_ROWS = 50;

const useStyles = makeStyles({
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
    "& th, & td": {
      padding: "4px 0 4px 6px",
      textAlign: "right",
      borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
    },
    "& td": { whiteSpace: "nowrap" },
    "& th": { fontWeight: tokens.fontWeightRegular },
    "& thead th": { fontWeight: tokens.fontWeightSemibold, verticalAlign: "bottom", overflowWrap: "normal" },
    "& tr > :first-child": { paddingLeft: 0, textAlign: "left" },
  },
  marked: { backgroundColor: tokens.colorBrandBackground2, fontWeight: tokens.fontWeightBold },
});

/** Long tables start short, so that what follows them stays within reach. */
function Paged(props: {
  title: string;
  headings: readonly string[];
  count: number;
  row: (place: number) => ReactNode;
  actions?: ReactNode;
}): ReactElement {
  const { title, headings, count, row, actions } = props;
  const [limit, setLimit] = useState(count <= FIRST_ROWS + 4 ? count : FIRST_ROWS);
  return (
    <>
      <table className={useStyles().table} aria-label={title}>
        <thead>
          <tr>
            {headings.map((heading, column) => (
              <th key={column} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{Array.from({ length: Math.min(count, limit) }, (_, place) => row(place))}</tbody>
      </table>
      {(count > limit || actions) && (
        <Row>
          {count > limit && (
            <Button size="small" onClick={() => setLimit(limit + MORE_ROWS)}>
              {`Show more (${formatCount(count - limit)})`}
            </Button>
          )}
          {actions}
        </Row>
      )}
    </>
  );
}

export function TableView({ table: { title, cells, note, folded } }: { table: ResultTable }): ReactElement {
  const row = (place: number): ReactElement => {
    const [label, ...values] = cells[place + 1].map(formatCell);
    return (
      <tr key={place}>
        <th scope="row">{label}</th>
        {values.map((value, column) => (
          <td key={column}>{value}</td>
        ))}
      </tr>
    );
  };
  return (
    <Fold title={title} open={!folded}>
      <Paged title={title} headings={cells[0].map(formatCell)} count={cells.length - 1} row={row} />
      {note && <Hint>{note}</Hint>}
    </Fold>
  );
}

interface RowListProps {
  readonly list: RowList;
  readonly marks: Marks;
  readonly noun: string;
  readonly nameOf: (row: number) => string;
  readonly onGoTo: (row: number) => void;
}

export function RowListView({
  list: { title, note, rows, columns, folded },
  marks,
  noun,
  nameOf,
  onGoTo,
}: RowListProps): ReactElement {
  const styles = useStyles();
  useSyncExternalStore(marks.subscribe, () => marks.rows);
  const row = (place: number): ReactElement => (
    <tr key={place} className={marks.has(rows[place]) ? styles.marked : undefined}>
      <th scope="row">
        <Link
          as="button"
          inline
          style={{ whiteSpace: "nowrap", fontSize: "inherit", minWidth: 24 }}
          aria-label={`Go to ${noun.toLowerCase()} ${nameOf(rows[place])}`}
          onClick={() => onGoTo(rows[place])}
        >
          {nameOf(rows[place])}
        </Link>
      </th>
      {columns.map(({ values }, column) => (
        <td key={column}>{formatNumber(values[place])}</td>
      ))}
    </tr>
  );
  const markAll = (
    <Button
      size="small"
      aria-label={`Mark in the charts: ${title}`}
      onClick={() => marks.set(rows.slice().sort())}
    >
      Mark in the charts
    </Button>
  );
  return (
    <Fold title={`${title} (${formatCount(rows.length)})`} open={!folded}>
      {note && <Hint>{note}</Hint>}
      <Paged
        title={title}
        headings={[noun, ...columns.map((column) => column.title)]}
        count={rows.length}
        row={row}
        actions={markAll}
      />
    </Fold>
  );
}
