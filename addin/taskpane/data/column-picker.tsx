import { Checkbox, makeStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { ColumnSurvey } from "../../cells/survey";
import { Hint } from "../parts/parts";
import type { Field, Wizard } from "../wizards/wizard";
import { canPredict, type Choice, isNumeric } from "./choice";
import type { TableSurvey } from "../analysis/selection";
import { SettingsFields } from "./settings-fields";

const TYPE_NAMES = {
  number: "Numbers",
  "text number": "Numbers stored as text",
  "text date": "Dates stored as text",
  counter: "Counts up by one",
};

const useStyles = makeStyles({
  group: { border: "none", margin: 0, padding: 0, minWidth: 0, display: "grid" },
  legend: { padding: "2px 0" },
  box: { marginLeft: "-8px" },
  label: { paddingTop: "4px", paddingBottom: "4px" },
  indicator: { marginTop: "6px" },
});

function describe({ type, levelCount, problem, examples }: ColumnSurvey, isDate: boolean): string {
  if (type === "unusable") return problem ?? "";
  if (type === "empty") return "Empty";
  if (type === "category")
    return `${levelCount} ${levelCount === 1 ? "category" : "categories"}: ${examples.join(", ")}`;
  return isDate ? "Dates" : `${TYPE_NAMES[type]}: ${examples.join("; ")}`;
}

interface Props {
  readonly wizard: Wizard;
  readonly survey: TableSurvey;
  readonly dateColumns: readonly number[];
  readonly choice: Choice;
  readonly onChange: (choice: Choice) => void;
}

export function ColumnPicker({
  wizard,
  survey: { columns, across },
  dateColumns,
  choice,
  onChange,
}: Props): ReactElement {
  const styles = useStyles();
  const { response, predictors } = choice;
  const about = (at: number): string => describe(columns[at], !across && dateColumns.includes(at));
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
  const chooseResponse = (next: number | undefined): void => {
    // The old response takes the new one's place among the predictors.
    const swapped =
      response !== undefined && (next === undefined || predictors.includes(next)) ? [response] : [];
    const kept = [...predictors, ...swapped].filter(
      (at) => at !== next && canPredict(columns[at], next !== undefined),
    );
    onChange({ ...choice, response: next, predictors: kept.sort((left, right) => left - right) });
  };
  const toggle = (at: number, on: boolean): void =>
    onChange({
      ...choice,
      predictors: columns
        .map((_, place) => place)
        .filter((place) => (place === at ? on : predictors.includes(place))),
    });

  return (
    <>
      {wizard.response !== "none" && (
        <SettingsFields
          fields={[responseField]}
          values={{ response: response ?? "" }}
          onChange={(values) => chooseResponse(values.response as number | undefined)}
        />
      )}
      <fieldset className={styles.group}>
        <legend className={styles.legend}>
          {response === undefined ? "Variables" : "Predictors: the columns that explain it"}
        </legend>
        {columns.map(
          (column, at) =>
            at !== response &&
            column.type !== "empty" && (
              <Checkbox
                key={at}
                className={styles.box}
                indicator={{ className: styles.indicator }}
                checked={predictors.includes(at)}
                disabled={!predictors.includes(at) && !canPredict(column, response !== undefined)}
                onChange={(_, { checked }) => toggle(at, checked === true)}
                label={{
                  className: styles.label,
                  children: (
                    <>
                      {column.name} <Hint>{about(at)}</Hint>
                    </>
                  ),
                }}
              />
            ),
        )}
      </fieldset>
    </>
  );
}
