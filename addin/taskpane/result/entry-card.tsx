import { Badge, Button, Link, makeStyles, mergeClasses, Text, tokens } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { formatCount } from "../../../engine/core/wording";
import type { Entry, EntryCell } from "../analysis/entries";
import { Row } from "../parts/parts";
import { useShowMore } from "./tables";

const useStyles = makeStyles({
  card: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gap: "4px",
    padding: "8px 0 8px 8px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    borderLeft: "3px solid transparent",
    outlineStyle: "none",
    // Clear of the footer.
    scrollMarginBottom: "96px",
  },
  current: { borderLeftColor: tokens.colorBrandStroke1, backgroundColor: tokens.colorNeutralBackground2 },
  address: { fontWeight: tokens.fontWeightSemibold, minWidth: "24px", whiteSpace: "nowrap" },
  value: { fontWeight: tokens.fontWeightSemibold, display: "inline-block" },
  reason: { color: tokens.colorNeutralForeground2 },
  cells: { listStyleType: "none", margin: 0, padding: 0, display: "grid", gap: "8px" },
});

/** What can be done about the cells of a list. */
export interface EntryActions {
  readonly busy: boolean;
  readonly isNew: (cell: EntryCell) => boolean;
  /** The repair as the cell would show it, if it may be written. */
  readonly repairOf: (cell: EntryCell) => string | undefined;
  /** The listed cells of its column that have its value, itself included. */
  readonly likeOf: (cell: EntryCell) => readonly EntryCell[];
  readonly goTo: (cell: EntryCell) => void;
  /** Left out where no decision can be stored. */
  readonly accept?: (cells: readonly EntryCell[]) => void;
  readonly mend: (cells: readonly EntryCell[]) => void;
}

function Heading({ cell, actions }: { cell: EntryCell; actions: EntryActions }): ReactElement {
  return (
    <Text block>
      <Link
        as="button"
        inline
        className={useStyles().address}
        aria-label={`Go to ${cell.address}`}
        onClick={() => actions.goTo(cell)}
      >
        {cell.address}
      </Link>
      <Text weight="semibold">{` ${cell.columnName}`}</Text>
      {cell.rowName ? `, ${cell.rowName} ` : " "}
      {actions.isNew(cell) && <Badge size="small">New</Badge>}
    </Text>
  );
}

function Action(props: { label: string; busy: boolean; quiet?: boolean; act: () => void }): ReactElement {
  const { label, busy, quiet, act } = props;
  return (
    <Button size="small" appearance={quiet ? "subtle" : undefined} disabledFocusable={busy} onClick={act}>
      {label}
    </Button>
  );
}

function MendButton({ cell, actions }: { cell: EntryCell; actions: EntryActions }): ReactElement | null {
  const repair = actions.repairOf(cell);
  return repair ? (
    <Action label={`Use ${repair}`} busy={actions.busy} act={() => actions.mend([cell])} />
  ) : null;
}

/** The cells of one cause, each to be decided by itself. */
function CellList({ cells, actions }: { cells: readonly EntryCell[]; actions: EntryActions }): ReactElement {
  const styles = useStyles();
  const [count, more] = useShowMore(cells.length);
  const { accept, busy } = actions;
  return (
    <>
      <ul className={styles.cells}>
        {cells.slice(0, count).map((cell) => (
          <li key={cell.address}>
            <Heading cell={cell} actions={actions} />
            <Row>
              <span className={styles.value}>{cell.shown}</span>
              <MendButton cell={cell} actions={actions} />
              {accept && <Action label="Accept this one" busy={busy} act={() => accept([cell])} />}
            </Row>
          </li>
        ))}
      </ul>
      {more && <Row>{more}</Row>}
    </>
  );
}

export function EntryCard({
  entry: { cells, reason },
  isCurrent,
  actions,
}: {
  entry: Entry;
  isCurrent: boolean;
  actions: EntryActions;
}): ReactElement {
  const styles = useStyles();
  const [isOpen, setOpen] = useState(false);
  const [first] = cells;
  const { accept, busy } = actions;
  // Mending one of the two alone would lose its value, which is the other's repair.
  const isSwap = cells.length === 2 && cells.every(({ repair }, at) => repair === cells[1 - at].value);
  const like = cells.length === 1 ? actions.likeOf(first) : [];
  return (
    <li
      data-testid="finding"
      tabIndex={-1}
      // The address does the same by keyboard.
      onClick={({ target }) => (target as Element).closest("button, ul") ?? actions.goTo(first)}
      aria-current={isCurrent || undefined}
      className={mergeClasses(styles.card, isCurrent && styles.current)}
    >
      <Heading cell={first} actions={actions} />
      <Text block>
        <span className={styles.value}>{first.shown}</span>
        <span className={styles.reason}>{` · ${reason}`}</span>
      </Text>
      <Row>
        {isSwap ? (
          cells.every(actions.repairOf) && (
            <Action label="Swap them back" busy={busy} act={() => actions.mend(cells)} />
          )
        ) : (
          <MendButton cell={first} actions={actions} />
        )}
        {accept && <Action label="This is fine" busy={busy} act={() => accept(cells)} />}
        {accept && like.length > 1 && (
          <Action
            label={
              like.length === 2 ? "So is the other like it" : `So are all ${formatCount(like.length)} like it`
            }
            busy={busy}
            quiet
            act={() => accept(like)}
          />
        )}
        {cells.length > 1 && (
          <Button size="small" appearance="subtle" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {`${isOpen ? "Hide" : "Show"} its ${formatCount(cells.length)} cells`}
          </Button>
        )}
      </Row>
      {isOpen && cells.length > 1 && (
        <CellList cells={cells} actions={isSwap ? { ...actions, repairOf: () => undefined } : actions} />
      )}
    </li>
  );
}
