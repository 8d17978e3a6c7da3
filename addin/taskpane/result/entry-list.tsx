import { Button, makeStyles, Text } from "@fluentui/react-components";
import { ChevronDownRegular, ChevronUpRegular } from "@fluentui/react-icons";
import { type KeyboardEvent, type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { formatCount } from "../../../engine/core/wording";
import { areTyped } from "../../workbook";
import { areaOf, type Entry, type EntryCell, showIn } from "../analysis/entries";
import type { Result } from "../data/result";
import { digestAt } from "../decisions/fingerprint";
import { cellsOf, type Review } from "../decisions/review";
import { Row } from "../parts/parts";
import { type EntryActions, EntryCard } from "./entry-card";
import { useShowMore } from "./tables";

/** An entry takes several lines, and its chart should not be far below. */
const FIRST_ENTRIES = 5;
/** Each takes a look at its cell. Beyond these, an entry's repairs are offered as the earlier ones are made. */
const MOST_REPAIRS_OF_ENTRY = 60;
const STEPS: Readonly<Record<string, number | undefined>> = { ArrowDown: 1, ArrowUp: -1 };

const useStyles = makeStyles({
  bar: { display: "flex", alignItems: "center", marginBottom: "2px" },
  place: { flex: 1 },
  list: { listStyleType: "none", margin: "0 0 4px", padding: 0 },
});

/** The addresses of the cells that have a repair and hold no formula. None until the sheet has answered. */
function useMendable({ source, selection }: Result, entries: readonly Entry[]): ReadonlySet<string> {
  const [answer, setAnswer] = useState<{ about: object; addresses: ReadonlySet<string> }>();
  useEffect(() => {
    const cells = entries.flatMap((entry) =>
      entry.cells.filter(({ repair }) => repair !== undefined).slice(0, MOST_REPAIRS_OF_ENTRY),
    );
    let isWanted = true;
    const areas = cells.map(({ record, column }) => areaOf(selection, record, column));
    areTyped(source.range.sheetId, areas).then(
      (typed) => {
        const addresses = new Set(cells.filter((_, at) => typed[at]).map(({ address }) => address));
        if (isWanted) setAnswer({ about: source, addresses });
      },
      // The cell can still be corrected by typing.
      () => undefined,
    );
    return () => void (isWanted = false);
  }, [source, selection, entries]);
  return answer?.about === source ? answer.addresses : new Set();
}

interface Props extends Pick<EntryActions, "busy" | "goTo" | "accept" | "mend"> {
  readonly result: Result;
  readonly review: Review;
  readonly entries: readonly Entry[];
  /** The entry last gone to; −1 for none. */
  readonly current: number;
  readonly onCurrent: (place: number) => void;
}

export function EntryList({ result, review, entries, current, onCurrent, ...given }: Props): ReactElement {
  const styles = useStyles();
  const { selection } = result;
  const list = useRef<HTMLOListElement>(null);
  const [count, more] = useShowMore(entries.length, FIRST_ENTRIES, current + 1);
  const shown = useMemo(() => entries.slice(0, count), [entries, count]);
  const mendable = useMendable(result, shown);
  const alike = useMemo(() => {
    const cells = new Map<string, EntryCell[]>();
    for (const cell of cellsOf(entries)) {
      const digest = digestAt(selection, cell);
      if (!cells.get(digest)?.push(cell)) cells.set(digest, [cell]);
    }
    return cells;
  }, [selection, entries]);

  const wantsFocus = useRef(false);
  // A decided entry takes its buttons with it, and the keyboard must not lose its place.
  const decidedOn = useRef<readonly Entry[]>();
  useEffect(() => {
    const card = list.current?.children[current];
    const isDecided = decidedOn.current !== undefined && decidedOn.current !== entries;
    if (isDecided) decidedOn.current = undefined;
    card?.scrollIntoView({ block: "nearest" });
    if ((wantsFocus.current || isDecided) && document.hasFocus()) card?.querySelector("button")?.focus();
    wantsFocus.current = false;
  }, [current, entries]);

  const go = (place: number): void => {
    if (!entries[place]) return;
    onCurrent(place);
    given.goTo(entries[place].cells[0]);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const step = STEPS[event.key];
    if (step === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const focused = [...(list.current?.children ?? [])].findIndex((card) =>
      card.contains(event.target as Node),
    );
    const place = (focused < 0 ? current : focused) + step;
    if (place === current) list.current?.children[place]?.querySelector("button")?.focus();
    wantsFocus.current = place !== current && place in entries;
    go(place);
  };
  const actionsFor = (place: number): EntryActions => {
    const from =
      <Cells,>(act: (cells: Cells) => void, isDecision: boolean) =>
      (cells: Cells): void => {
        onCurrent(place);
        if (isDecision) decidedOn.current = entries;
        act(cells);
      };
    return {
      busy: given.busy,
      isNew: (cell) => review.fresh.has(cell),
      repairOf: (cell) =>
        given.accept && cell.repair !== undefined && mendable.has(cell.address)
          ? showIn(selection, cell, cell.repair)
          : undefined,
      likeOf: (cell) => alike.get(digestAt(selection, cell)) ?? [],
      goTo: from(given.goTo, false),
      accept: given.accept && from(given.accept, true),
      mend: from(given.mend, true),
    };
  };
  const stepper = (label: string, icon: ReactElement, place: number): ReactElement => (
    <Button
      size="small"
      appearance="subtle"
      icon={icon}
      disabledFocusable={!(place in entries)}
      onClick={() => go(place)}
    >
      {label}
    </Button>
  );
  return (
    <section aria-label="Cells to decide on" onKeyDown={onKeyDown}>
      {entries.length > 1 && (
        <div className={styles.bar}>
          <Text size={200} className={styles.place}>
            {current < 0
              ? `${formatCount(entries.length)} entries`
              : `${formatCount(current + 1)} of ${formatCount(entries.length)}`}
          </Text>
          {stepper("Previous", <ChevronUpRegular />, current - 1)}
          {stepper("Next", <ChevronDownRegular />, current + 1)}
        </div>
      )}
      <ol ref={list} className={styles.list}>
        {shown.map((entry, place) => (
          <EntryCard
            key={entry.address}
            entry={entry}
            isCurrent={place === current}
            actions={actionsFor(place)}
          />
        ))}
      </ol>
      {more && <Row>{more}</Row>}
    </section>
  );
}
