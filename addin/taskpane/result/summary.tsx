import { Subtitle2, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { countOf, formatCount } from "../../../engine/core/wording";
import type { Analysis } from "../analysis/analysis";
import { Fold, Hint, Notice, Stack } from "../parts/parts";

/** More boxes than this would push the finding out of sight. */
const SHOWN_WARNINGS = 2;

export function Summary({ analysis, noun }: { analysis: Analysis; noun: string }): ReactElement {
  const { headline, explanation, warnings, notes, skippedCount, sourceRows } = analysis;
  const skipped = skippedCount > 0 ? [`${formatCount(skippedCount)} skipped; go back to see why.`] : [];
  const boxes = warnings.map((warning) => (
    <Notice key={warning} intent="warning">
      {warning}
    </Notice>
  ));
  const more = boxes.splice(SHOWN_WARNINGS);
  return (
    <>
      <Stack tight>
        <Subtitle2 as="p" style={{ margin: 0 }} data-testid="headline">
          {headline}
        </Subtitle2>
        {explanation.map((sentence) => (
          <Text key={sentence}>{sentence}</Text>
        ))}
        <Hint>
          {[`${countOf(sourceRows.length, noun.toLowerCase())} used.`, ...skipped, ...notes].join(" ")}
        </Hint>
      </Stack>
      {boxes}
      {more.length > 0 && <Fold title={countOf(more.length, "more warning")}>{more}</Fold>}
    </>
  );
}

export function FitInWords({
  analysis: { equation, effects = [] },
  open,
}: {
  analysis: Analysis;
  open: boolean;
}): ReactElement | null {
  if (!equation && effects.length === 0) return null;
  return (
    <Fold title="The fit in words" open={open}>
      {equation && <Text weight="semibold">{equation}</Text>}
      {effects.map((effect) => (
        <Text key={effect}>{effect}</Text>
      ))}
      <Hint>
        {`${effects.length > 1 ? "Each compares rows that are alike in the other predictors. " : ""}This is what goes together in the table, not proof of a cause.`}
      </Hint>
    </Fold>
  );
}
