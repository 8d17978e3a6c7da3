import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import { formatCount } from "../../../engine/core/wording";
import type { ResultTable } from "../analysis/analysis";
import { formatCell, formatUnder } from "../parts/format";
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

/** A sentence must leave room for the names beside it. */
const PROSE = { textAlign: "left", width: "55%" } as const;

/** Short words stay on a line, and so does any number: broken in two, it would read as two. */
export function Figure({ text }: { text: string }): ReactElement {
  const isProse = text.length > 12 && /\p{L}{3}/u.test(text);
  return <td style={isProse ? PROSE : { whiteSpace: "nowrap" }}>{text}</td>;
}

/**
 * Long lists start short, so that what follows them stays within reach.
 * @returns how many to show, and a button for the rest if there are any
 */
export function useShowMore(
  count: number,
  first = FIRST_ROWS,
  least = 0,
): [number, ReactElement | undefined] {
  const [asked, setAsked] = useState(0);
  if (least > asked) setAsked(least);
  const limit = count <= 1.5 * first ? count : Math.min(count, Math.max(first, asked, least));
  const more = (
    <Button size="small" onClick={() => setAsked(limit + MORE_ROWS)}>
      {`Show more (${formatCount(count - limit)})`}
    </Button>
  );
  return [limit, limit < count ? more : undefined];
}

export function Paged(props: {
  title: string;
  headings: readonly string[];
  count: number;
  row: (place: number) => ReactNode;
  actions?: ReactNode;
  first?: number;
}): ReactElement {
  const { title, headings, count, row, actions, first } = props;
  const [limit, more] = useShowMore(count, first);
  return (
    <>
      <div style={{ overflowX: "auto" }}>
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
          <tbody>{Array.from({ length: limit }, (_, place) => row(place))}</tbody>
        </table>
      </div>
      {(more || actions) && (
        <Row>
          {more}
          {actions}
        </Row>
      )}
    </>
  );
}

export function TableView({ table: { title, cells, note, folded } }: { table: ResultTable }): ReactElement {
  const row = (place: number): ReactElement => {
    const [label, ...values] = cells[place + 1].map((cell, column) => formatUnder(cells[0][column], cell));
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
