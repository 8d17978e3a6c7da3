import { Field, Input, Link, Text } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { FORMULA_IDS, type FormulaId, FORMULAS, signature } from "../../functions/formulas";
import { typedName } from "../../functions/namespaced";
import { helpPath } from "../../help-links";
import { analysisWorker } from "../worker/client";
import { Fold, Hint, Page, Stack } from "../parts/parts";

function Details({ id, name }: { id: FormulaId; name: string }): ReactElement {
  const { parameters, example } = FORMULAS[id];
  const [options, setOptions] = useState<string>();
  useEffect(() => {
    const list = analysisWorker.call((api) => api.optionNames(id));
    list.then(
      (names) => setOptions(`Options: ${names.join(", ")}.`),
      () => setOptions(undefined),
    );
  }, [id]);
  return (
    <Stack tight>
      <Text font="monospace" size={200}>{`=${signature(id, name)}`}</Text>
      {parameters.map((parameter) => (
        <Hint key={parameter.name}>
          <b>{parameter.name}</b> {parameter.description}
        </Hint>
      ))}
      <Hint>{options}</Hint>
      <Hint>On the house price sample:</Hint>
      <Text font="monospace" size={200}>{`=${name}(${example})`}</Text>
      <Link href={helpPath(id)} target="_blank">
        Its page in the reference
      </Link>
    </Stack>
  );
}

export function FormulaHelp({ onHome }: { onHome: () => void }): ReactElement {
  const [query, setQuery] = useState("");
  const shown = FORMULA_IDS.filter((id) =>
    `${id} ${FORMULAS[id].description}`.toLowerCase().includes(query.trim().toLowerCase()),
  );
  return (
    <Page title="Formula help" back={{ label: "Back to the start", go: onHome }}>
      <Field
        label="Search"
        hint='Where Excel separates arguments with semicolons, type those instead of commas, also in options: {"seed";7}.'
      >
        <Input type="search" value={query} onChange={(_, { value }) => setQuery(value)} />
      </Field>
      <div>
        {shown.map((id) => (
          <div key={id} style={{ paddingBottom: 8 }}>
            <Fold title={typedName(id, location.search)}>
              <Details id={id} name={typedName(id, location.search)} />
            </Fold>
            <Hint>{FORMULAS[id].description}</Hint>
          </div>
        ))}
      </div>
      {shown.length === 0 && (
        <Text role="status">No formula matches. Try a word such as outlier or regression.</Text>
      )}
    </Page>
  );
}
