import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import { formatCount } from "../../../engine/core/wording";
import type { ResultTable } from "../analysis/analysis";
import { formatCell } from "../parts/format";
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
      verticalAlign: "top",
      borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
    },
    "& th": { fontWeight: tokens.fontWeightRegular },
    "& thead th": { fontWeight: tokens.fontWeightSemibold, verticalAlign: "bottom", overflowWrap: "normal" },
    "& tr > :first-child": { paddingLeft: 0, textAlign: "left" },
  },
});

/** Longer figures may break, or a narrow pane could not hold three side by side. */
const UNBROKEN = 12;

/** A sentence must leave room for the names beside it. */
const PROSE = { textAlign: "left", width: "55%" } as const;

export function Figure({ text }: { text: string }): ReactElement {
  return (
    <td
      style={text.length <= UNBROKEN ? { whiteSpace: "nowrap" } : /\p{L}{3}/u.test(text) ? PROSE : undefined}
    >
      {text}
    </td>
  );
}

/** Long tables start short, so that what follows them stays within reach. */
export function Paged(props: {
  title: string;
  headings: readonly string[];
  count: number;
  row: (place: number) => ReactNode;
  actions?: ReactNode;
  first?: number;
}): ReactElement {
  const { title, headings, count, row, actions, first = FIRST_ROWS } = props;
  const [limit, setLimit] = useState(count <= 1.5 * first ? count : first);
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
          <Figure key={column} text={value} />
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
