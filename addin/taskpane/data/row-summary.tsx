import { Checkbox, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { countOf, formatCount, listOf } from "../../../engine/core/wording";
import { skippedCount } from "../../cells/skips";
import type { Preview } from "../worker/analysis.worker";
import { Hint, Notice, Stack } from "../parts/parts";
import { type Choice, recordNamer } from "./choice";
import { headingPlace } from "../analysis/coverage";
import type { TableSurvey } from "../analysis/selection";
import { totalRowsOf } from "./selection";
import type { Source } from "./source";

const ALIGNED = { marginLeft: -8 };

interface Props {
  readonly source: Source;
  readonly survey: TableSurvey;
  readonly preview?: Preview;
  readonly choice: Choice;
  readonly wholeTable?: boolean;
  readonly onChange: (choice: Choice) => void;
}

/** Which rows will be used, which will not, and why. */
export function RowSummary({ source, survey, preview, choice, wholeTable, onChange }: Props): ReactElement {
  const { noun, name } = recordNamer(source.range, survey.across);
  const word = noun.toLowerCase();
  const named = (records: readonly number[], count: number, lead = noun): string => {
    const names = records.slice(0, 5).map(name);
    return `${lead}${count > 1 ? "s" : ""} ${listOf(count > names.length ? [...names, `${formatCount(count - names.length)} more`] : names)}`;
  };
  const totals = totalRowsOf(source, survey, wholeTable);
  const rateCount = wholeTable ? 0 : survey.rateRows.length;
  const kinds = listOf(
    Object.entries({ total: totals.length - rateCount, rate: rateCount }).flatMap(([kind, count]) =>
      count > 0 ? `${kind}${count > 1 ? "s" : ""}` : [],
    ),
  );
  const hidden = survey.across ? [] : source.hiddenRows;
  const skipped = preview ? skippedCount(preview.skips) : 0;
  return (
    <Stack tight>
      <Text weight="semibold" role="status">
        {preview
          ? `${countOf(preview.usedCount, word)} used, ${skipped > 0 ? formatCount(skipped) : "none"} skipped`
          : "\u00A0"}
      </Text>
      {survey.headerRow !== undefined && (
        <Hint>{`Headings are in ${headingPlace(source.range, survey)}.`}</Hint>
      )}
      {preview?.skips.map(({ reason, count, examples }) => (
        <Hint key={reason}>{`${named(examples, count)}: ${reason}.`}</Hint>
      ))}
      {totals.length > 0 && (
        <Checkbox
          style={ALIGNED}
          checked={!choice.keepTotals}
          onChange={(_, { checked }) => onChange({ ...choice, keepTotals: !checked })}
          label={`Leave out the ${kinds} in ${named(totals, totals.length, word)}`}
        />
      )}
      {hidden.length > 0 && (
        <Checkbox
          style={ALIGNED}
          checked={!choice.leaveOutHidden}
          onChange={(_, { checked }) => onChange({ ...choice, leaveOutHidden: !checked })}
          label={`Include the ${countOf(hidden.length, "hidden or filtered row")}, as formulas do`}
        />
      )}
      {preview?.warnings.map((warning) => (
        <Notice key={warning} intent="warning">
          {warning}
        </Notice>
      ))}
    </Stack>
  );
}
