import { Button, Field, Slider } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { rowsWhere } from "../../../engine/core/select";
import type { ChartSection } from "../analysis/analysis";
import { formatNumber } from "../parts/format";
import { type ChartLink, LinkedChart } from "../charts/linked-chart";
import { MarkButtons } from "./marked-rows";
import { Fold, Row, Stack } from "../parts/parts";

export function ChartSectionView({
  section: { title, charts, slider, rowSets },
  link,
  open,
}: {
  section: ChartSection;
  link: ChartLink;
  open: boolean;
}): ReactElement {
  const [step, setStep] = useState(slider?.initial ?? 0);
  const cursor = slider?.values[step];
  const entry = slider?.entry;
  return (
    <Fold title={title} open={open}>
      {slider && cursor !== undefined && (
        <Stack tight>
          <Field label={`${slider.label}: ${formatNumber(cursor)}`} hint={slider.readouts[step]}>
            <Slider
              min={0}
              max={slider.values.length - 1}
              value={step}
              aria-valuetext={formatNumber(cursor)}
              onChange={(_, { value }) => setStep(value)}
            />
          </Field>
          {entry && (
            <Row>
              <Button
                size="small"
                onClick={() => link.marks.set(rowsWhere(link.rowCount, (row) => entry[row] > cursor))}
              >
                Mark the rows that join later
              </Button>
            </Row>
          )}
        </Stack>
      )}
      {charts.map((spec, place) => (
        <LinkedChart key={place} spec={spec} link={link} cursor={spec.stepped ? cursor : undefined} />
      ))}
      {rowSets && (
        <Row>
          <MarkButtons sets={rowSets} marks={link.marks} />
        </Row>
      )}
    </Fold>
  );
}
