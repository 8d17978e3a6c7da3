import { Button, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { countOf, formatCount } from "../../../engine/core/wording";
import { nameOfCell, type PlacedCell, showIn } from "../analysis/entries";
import type { Selection } from "../analysis/selection";
import type { Acceptance } from "../decisions/decision-format";
import type { MendedCell, Review } from "../decisions/review";
import { formatDay } from "../parts/format";
import { Fold, Hint, HintLink, Row } from "../parts/parts";
import { useShowMore } from "./tables";

interface Props {
  readonly selection: Selection;
  readonly review: Review;
  readonly busy: boolean;
  readonly goTo: (cell: PlacedCell) => void;
  readonly takeBack: (decisions: readonly Acceptance[]) => void;
  readonly putBack: (cell: MendedCell) => void;
}

/** What was mended and accepted, each with the way back. */
export function DecidedLists({ selection, review, busy, goTo, takeBack, putBack }: Props): ReactElement {
  const { accepted, mended } = review;
  const [mendedShown, moreMended] = useShowMore(mended.length);
  const [acceptedShown, moreAccepted] = useShowMore(accepted.length);
  const line = (cell: PlacedCell, what: string, label: string, undo: () => void): ReactElement => (
    <div key={cell.address} style={{ display: "flex", gap: 6, alignItems: "start" }}>
      <div style={{ flex: 1, minWidth: 0 }}>
        <Text block>
          <HintLink onClick={() => goTo(cell)}>{cell.address}</HintLink>
          {` ${nameOfCell(cell)}`}
        </Text>
        <Hint>{what}</Hint>
      </div>
      <Button size="small" disabledFocusable={busy} aria-label={`${label} ${cell.address}`} onClick={undo}>
        {label}
      </Button>
    </div>
  );
  const acceptedCount = accepted.reduce((sum, { cells }) => sum + cells.length, 0);
  return (
    <>
      {mended.length > 0 && (
        <Fold title={`Mended (${formatCount(mended.length)})`} open={isToday(mended[0].decision.at)}>
          {mended.slice(0, mendedShown).map((cell) => {
            const { was, at } = cell.decision;
            const what = `${showIn(selection, cell, was)} became ${cell.shown} on ${formatDay(at)}.`;
            return line(cell, what, "Put back", () => putBack(cell));
          })}
          {moreMended && <Row>{moreMended}</Row>}
        </Fold>
      )}
      {accepted.length > 0 && (
        <Fold title={`Accepted (${formatCount(acceptedCount)})`}>
          {accepted.slice(0, acceptedShown).map(({ decision, cells }) => {
            const kind = decision.row
              ? ""
              : ` wherever this column has it (now ${countOf(cells.length, "cell")})`;
            const what = `${cells[0].shown}${kind}, since ${formatDay(decision.at)}.`;
            return line(cells[0], what, "Take back", () => takeBack([decision]));
          })}
          {accepted.length > 1 && (
            <Row>
              {moreAccepted}
              <Button
                size="small"
                disabledFocusable={busy}
                onClick={() => takeBack(accepted.map(({ decision }) => decision))}
              >
                Take back all
              </Button>
            </Row>
          )}
        </Fold>
      )}
    </>
  );
}

const isToday = (time: string): boolean => formatDay(time) === formatDay(new Date().toISOString());
