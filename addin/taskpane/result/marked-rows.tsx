import { Button, Text } from "@fluentui/react-components";
import { type ReactElement, useSyncExternalStore } from "react";
import { countOf, listOf } from "../../../engine/core/wording";
import type { RowSet } from "../analysis/analysis";
import type { Marks } from "../charts/marks";
import { SheetMarksSwitch } from "../output/sheet-marks";
import { Row } from "../parts/parts";

interface Props {
  readonly marks: Marks;
  readonly noun: string;
  readonly nameOf: (row: number) => string;
}

export function MarkedRows({ marks, noun, nameOf }: Props): ReactElement | null {
  const rows = useSyncExternalStore(marks.subscribe, () => marks.rows);
  if (rows.length === 0) return null;
  const names = rows.length <= 4 ? `: ${listOf(Array.from(rows, nameOf))}` : "";
  return (
    <>
      <Row>
        <Text
          role="status"
          style={{ flex: 1 }}
        >{`${countOf(rows.length, noun.toLowerCase())} marked${names}`}</Text>
        <Button size="small" onClick={() => marks.set([])}>
          Clear marks
        </Button>
      </Row>
      {marks.origin === "pane" && <SheetMarksSwitch />}
    </>
  );
}

export function MarkButtons({ sets = [], marks }: { sets?: readonly RowSet[]; marks: Marks }): ReactElement {
  return (
    <>
      {sets.map(({ label, rows }) => (
        <Button key={label} size="small" onClick={() => marks.set(rows)}>
          {label}
        </Button>
      ))}
    </>
  );
}
