import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Setting, Settings } from "../../cells/settings";
import type { TableSurvey } from "../analysis/selection";
import { Hint, Row } from "../parts/parts";
import type { ColumnField, FieldChoice } from "../wizards/wizard";
import { type Choice, columnsSetAside, withPredictors } from "./choice";
import { isNumeric } from "./column-kinds";
import { SettingsFields } from "./settings-fields";

function choicesOf(
  { among, others = [] }: ColumnField,
  { columns }: TableSurvey,
  { response, predictors }: Choice,
): FieldChoice[] {
  const offered = columns.filter((column, at) => {
    if (at === response || column.type === "empty") return false;
    return among === "all" || (isNumeric(column) && (among === "numbers" || predictors.includes(at)));
  });
  return [...others, ...offered.map(({ name }) => ({ value: name, label: name }))];
}

/** The settings that name columns, without any that the choice of columns has made void. */
export function activeColumnSettings(
  fields: readonly ColumnField[],
  survey: TableSurvey,
  choice: Choice,
): Settings {
  const entries = fields.flatMap((field) => {
    const offered = choicesOf(field, survey, choice).map(({ value }) => value);
    const kept = [choice.settings[field.name] ?? []].flat().filter((value) => offered.includes(value));
    return kept.length > 0 ? [[field.name, field.several ? kept : kept[0]] as const] : [];
  });
  return Object.fromEntries(entries);
}

interface Props {
  readonly fields: readonly ColumnField[];
  readonly survey: TableSurvey;
  readonly choice: Choice;
  readonly onChange: (choice: Choice) => void;
}

export function ColumnFields({ fields, survey, choice, onChange }: Props): ReactElement {
  function set({ name, several }: ColumnField, values: readonly Setting[]): void {
    const others = Object.entries(choice.settings).filter(([other]) => other !== name);
    const settings: Settings = Object.fromEntries(
      values.length > 0 ? [...others, [name, several ? values : values[0]]] : others,
    );
    const aside = columnsSetAside(settings, survey);
    onChange(
      withPredictors(
        { ...choice, settings },
        choice.predictors.filter((at) => !aside.includes(at)),
      ),
    );
  }
  return (
    <>
      {fields.map((field) => {
        const { name, label, hint } = field;
        const choices = choicesOf(field, survey, choice);
        const values = [choice.settings[name] ?? []].flat();
        if (field.among !== "predictors") {
          // A list for each column that is chosen, and one more while several may be.
          const places = field.several ? [...values, ""] : [values[0] ?? ""];
          return places.map((value, place) => (
            <SettingsFields
              key={`${name} ${place}`}
              fields={[
                {
                  name,
                  label: place > 0 ? "And for each" : label,
                  hint: place > 0 ? undefined : hint,
                  type: "choice",
                  choices: [{ value: "", label: "None" }, ...choices],
                },
              ]}
              values={{ [name]: value }}
              onChange={(next) =>
                set(
                  field,
                  [...new Set(places.map((old, at) => (at === place ? next[name] : old)))].filter(Boolean),
                )
              }
            />
          ));
        }
        return (
          choices.length > 0 && (
            <div key={name} role="group" aria-label={label}>
              {label}
              <Row>
                {choices.map(({ value, label: own }) => (
                  <Checkbox
                    key={own}
                    label={own}
                    aria-label={`${label} ${own}`}
                    checked={values.includes(value)}
                    onChange={(_, { checked }) =>
                      set(field, checked ? [...values, value] : values.filter((old) => old !== value))
                    }
                  />
                ))}
              </Row>
              <Hint>{hint}</Hint>
            </div>
          )
        );
      })}
    </>
  );
}
