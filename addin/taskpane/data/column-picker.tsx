import { Button, Checkbox, Input, makeStyles, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { countOf, formatCount } from "../../../engine/core/wording";
import { range } from "../../cells/reshape";
import type { ColumnSurvey } from "../../cells/survey";
import { Hint, Notice, Row } from "../parts/parts";
import type { Field, Wizard } from "../wizards/wizard";
import { type Choice, columnsSetAside, withPredictors } from "./choice";
import { canPredict, isNumeric } from "./column-kinds";
import { suggestionFor, whyNotClicked } from "./default-choice";
import type { Draft } from "./draft";
import { SettingsFields } from "./settings-fields";

const TYPE_NAMES = {
  number: "Numbers",
  "text number": "Numbers stored as text",
  "text date": "Dates stored as text",
  counter: "Counts up by one",
};
/** Fewer columns than this are all in view. */
const SEARCH_FROM = 8;

const useStyles = makeStyles({
  group: { border: "none", margin: 0, padding: 0, minWidth: 0, display: "grid", gap: "4px" },
  legend: { padding: "2px 0" },
  list: { display: "grid", maxHeight: "max(260px, 42vh)", overflowY: "auto", marginLeft: "-8px" },
  label: { paddingTop: "4px", paddingBottom: "4px" },
  indicator: { marginTop: "6px" },
  search: { flex: 1, minWidth: 0 },
  small: { minWidth: 0 },
});

function describe({ type, levelCount, problem, examples, blanks }: ColumnSurvey, isDate: boolean): string {
  if (type === "unusable") return problem ?? "";
  if (type === "empty") return "Empty";
  const contents =
    type === "category"
      ? `${countOf(levelCount ?? 0, "category", "categories")}: ${examples.join(", ")}`
      : isDate
        ? "Dates"
        : `${TYPE_NAMES[type]}: ${examples.join("; ")}`;
  return blanks > 0 ? `${contents}. ${countOf(blanks, "blank")}` : contents;
}

interface Props extends Draft {
  readonly wizard: Wizard;
  readonly onChange: (choice: Choice) => void;
}

export function ColumnPicker({ wizard, source, survey, choice, onChange }: Props): ReactElement {
  const styles = useStyles();
  const [query, setQuery] = useState("");
  const { columns, across } = survey;
  const { response, predictors } = choice;
  const suggestion = useMemo(() => suggestionFor(source, survey, response), [source, survey, response]);
  const passedOver = whyNotClicked(source, survey, response);
  const aside = columnsSetAside(choice.settings, survey);
  const about = (at: number): string => describe(columns[at], !across && source.dateColumns.includes(at));
  const canTick = (at: number): boolean =>
    wizard.wholeTable || (canPredict(columns[at], response !== undefined) && !aside.includes(at));
  const responseField: Field = {
    name: "response",
    label: "Response: the column to explain",
    type: "choice",
    choices: [
      ...columns.flatMap((column, at) =>
        isNumeric(column) ? [{ value: at, label: column.name, hint: about(at) }] : [],
      ),
      ...(wizard.response === "optional" || response === undefined
        ? [{ value: "", label: "No response" }]
        : []),
    ],
  };

  function chooseResponse(next: number | undefined): void {
    // Ticks that the user set are kept, and the old response takes the new one's place among them.
    const swapped =
      response !== undefined && (next === undefined || predictors.includes(next)) ? [response] : [];
    const wanted =
      String(predictors) === String(suggestion.predictors)
        ? suggestionFor(source, survey, next).predictors
        : [...predictors, ...swapped];
    const kept = wanted.filter(
      (at) => at !== next && canPredict(columns[at], next !== undefined) && !aside.includes(at),
    );
    onChange({ ...withPredictors(choice, kept), response: next });
  }
  const listed = range(columns.length).filter((at) => at !== response && columns[at].type !== "empty");
  const shown = listed.filter((at) => columns[at].name.toLowerCase().includes(query.trim().toLowerCase()));
  const tick = (some: readonly number[], on: boolean): void =>
    onChange(
      withPredictors(
        choice,
        on ? [...predictors, ...some.filter(canTick)] : predictors.filter((at) => !some.includes(at)),
      ),
    );
  function remark(at: number): string {
    const reason = aside.includes(at)
      ? "it names the groups or holds the weights"
      : suggestion.reasons.get(at);
    return reason && !wizard.wholeTable && !predictors.includes(at) ? `. Not ticked: ${reason}.` : "";
  }

  return (
    <>
      {wizard.response !== "none" && (
        <SettingsFields
          fields={[responseField]}
          values={{ response: response ?? "" }}
          onChange={({ response: next }) => chooseResponse(typeof next === "number" ? next : undefined)}
        />
      )}
      {passedOver && <Notice intent="info">{passedOver}</Notice>}
      <fieldset className={styles.group}>
        <legend className={styles.legend}>
          {wizard.wholeTable
            ? "Columns"
            : response === undefined
              ? "Variables"
              : "Predictors: the columns that explain it"}
        </legend>
        {listed.length > 2 && (
          <Row>
            {listed.length >= SEARCH_FROM && (
              <Input
                type="search"
                size="small"
                className={styles.search}
                aria-label="Search the columns"
                placeholder="Search"
                value={query}
                onChange={(_, { value }) => setQuery(value)}
              />
            )}
            <Button size="small" className={styles.small} onClick={() => tick(shown, true)}>
              All
            </Button>
            <Button size="small" className={styles.small} onClick={() => tick(shown, false)}>
              None
            </Button>
            <Hint>{`${formatCount(predictors.length)} of ${formatCount(listed.length)} ticked`}</Hint>
          </Row>
        )}
        <div className={styles.list}>
          {shown.map((at) => (
            <Checkbox
              key={at}
              indicator={{ className: styles.indicator }}
              checked={predictors.includes(at)}
              disabled={!predictors.includes(at) && !canTick(at)}
              onChange={(_, { checked }) => tick([at], checked === true)}
              label={{
                className: styles.label,
                children: (
                  <>
                    {columns[at].name} <Hint>{about(at) + remark(at)}</Hint>
                  </>
                ),
              }}
            />
          ))}
        </div>
        {shown.length === 0 && query !== "" && <Text role="status">No column has that in its heading.</Text>}
      </fieldset>
    </>
  );
}
