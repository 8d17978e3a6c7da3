import { Button, Text } from "@fluentui/react-components";
import { type ReactElement, useSyncExternalStore } from "react";
import { countOf, listOf } from "../../../engine/core/wording";
import type { RowSet } from "../analysis/analysis";
import type { Marks } from "../charts/marks";
import { SheetMarksSwitch } from "../output/sheet-marks";
import { Hint, Row } from "../parts/parts";

interface Props {
  readonly marks: Marks;
  readonly noun: string;
  readonly nameOf: (row: number) => string;
}

export function MarkedRows({ marks, noun, nameOf }: Props): ReactElement {
  const rows = useSyncExternalStore(marks.subscribe, () => marks.rows);
  const names = rows.length <= 4 ? `: ${listOf(Array.from(rows, nameOf))}` : "";
  return (
    <>
      {rows.length === 0 ? (
        <Hint>Drag over a chart or select in the sheet to mark rows.</Hint>
      ) : (
        <Row>
          <Text
            role="status"
            style={{ flex: 1 }}
          >{`${countOf(rows.length, noun.toLowerCase())} marked${names}`}</Text>
          <Button size="small" onClick={() => marks.set([])}>
            Clear marks
          </Button>
        </Row>
      )}
      <SheetMarksSwitch />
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
