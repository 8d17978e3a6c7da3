import { Subtitle2, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { countOf, formatCount } from "../../../engine/core/wording";
import { localAddress } from "../../workbook";
import { type Analysis, usedCountOf } from "../analysis/analysis";
import { recordNamer } from "../data/choice";
import type { Result } from "../data/result";
import { countsOf, type Review } from "../decisions/review";
import { Fold, Hint, HintLink, Notice, Stack } from "../parts/parts";

/** More boxes than this would push the finding out of sight. */
const SHOWN_WARNINGS = 2;

/** The answer, and what it is an answer about. */
export function Headline({
  result: { analysis, source },
  review,
  onChange,
}: {
  result: Result;
  review: Review;
  onChange: () => void;
}): ReactElement {
  const counts = countsOf(review);
  return (
    <Stack tight>
      <Subtitle2 as="p" style={{ margin: 0 }} data-testid="headline">
        {analysis.headline}
      </Subtitle2>
      {counts.map((text) => (
        <Text key={text} data-testid="counts">
          {text}
        </Text>
      ))}
      <Hint>
        {"Read "}
        <span data-testid="range">{localAddress(source.range)}</span>
        {`, with ${analysis.coverage.headings}. `}
        <HintLink onClick={onChange}>Change</HintLink>
      </Hint>
    </Stack>
  );
}

/** What else there is to say of the finding, and of the rows that it rests on. */
export function Remarks({ result: { analysis, source, survey } }: { result: Result }): ReactElement {
  const { explanation, warnings, notes, skips } = analysis;
  const { noun, name } = recordNamer(source.range, survey.across);
  const skipped = skips
    .filter(({ reason, count }) => count > 0 && reason !== "empty")
    .map(({ reason, count, examples }) => {
      const some =
        examples.length > 0
          ? ` (${noun.toLowerCase()}${count > 1 ? "s" : ""} ${examples.map(name).join(", ")}${count > examples.length ? ", …" : ""})`
          : "";
      return `${formatCount(count)} skipped${some}: ${reason}.`;
    });
  const boxes = warnings.map((warning) => (
    <Notice key={warning} intent="warning">
      {warning}
    </Notice>
  ));
  const more = boxes.splice(SHOWN_WARNINGS);
  return (
    <>
      <Stack tight>
        {explanation.map((sentence) => (
          <Text key={sentence}>{sentence}</Text>
        ))}
        <Hint>
          {[`${countOf(usedCountOf(analysis), noun.toLowerCase())} used.`, ...skipped, ...notes].join(" ")}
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
