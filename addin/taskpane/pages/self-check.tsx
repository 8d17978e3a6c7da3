import { Button, Field, Text, Textarea } from "@fluentui/react-components";
import { type ReactElement, useRef, useState } from "react";
import { formulaPool, latestArguments } from "../../functions/register";
import { VERSION } from "../../version";
import { runSelfCheck, type SelfCheckReport } from "../../workbook";
import { analysisWorker } from "../worker/client";
import { Hint, Page, Row, Stack } from "../parts/parts";
import { TaskStatus } from "../parts/task-status";
import { useTask } from "../parts/use-task";

const OUTCOMES = { passed: "✓ Passed", failed: "✕ Failed", note: "• Note" };
const TICK_MS = 50;

/** Runs a long fit in a worker, and watches whether this thread keeps its beat meanwhile. */
async function checkWorker(): Promise<string> {
  await formulaPool.ping();
  const started = performance.now();
  let [last, longest] = [started, 0];
  const timer = setInterval(() => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  }, TICK_MS);
  const rowCount = await analysisWorker.call((api) => api.exercise()).finally(() => clearInterval(timer));
  const facts = `${rowCount} rows took ${Math.round(performance.now() - started)} ms; the pane's longest pause was ${Math.round(longest)} ms.`;
  if (longest > 2500) throw new Error(facts);
  return facts;
}

function reportText({ host, platform, version, checks }: SelfCheckReport): string {
  const lines = checks.map(({ name, outcome, detail }) => `[${outcome}] ${name}: ${detail}`);
  return [
    `Robust Analysis ${VERSION}`,
    `${host} ${version} on ${platform}`,
    navigator.userAgent,
    "",
    ...lines,
  ].join("\n");
}

export function SelfCheck({ onHome }: { onHome: () => void }): ReactElement {
  const task = useTask();
  const [report, setReport] = useState<SelfCheckReport>();
  const box = useRef<HTMLTextAreaElement>(null);
  const check = (): void =>
    task.start("Checking…", async (controls) => {
      setReport(undefined);
      const found = await runSelfCheck({ ...controls, checkWorker, latestArguments });
      setReport(found);
      const failed = found.checks.filter(({ outcome }) => outcome === "failed").length;
      if (failed > 0)
        throw new Error(
          `${failed} of ${found.checks.length} checks failed. Please send the report below with a bug report.`,
        );
      return "No check failed.";
    });
  const copy = (text: string): void =>
    task.start("Copying…", async () => {
      box.current?.select();
      try {
        await navigator.clipboard.writeText(text);
      } catch {
        throw new Error(
          "This Excel does not let add-ins copy. The report is selected: press Ctrl+C or Cmd+C.",
        );
      }
      return "The report is copied.";
    });
  return (
    <Page title="Check this Excel" back={{ label: "Back to the start", go: onHome }}>
      <Text>
        Builds of Excel differ in how they treat add-ins. This tries what we rely on, on a scratch sheet that
        it removes again. The report holds none of your data.
      </Text>
      <Text weight="semibold">
        The checks clear the undo history of this workbook. To keep it, run them in a new one.
      </Text>
      <Row>
        <Button appearance="primary" disabledFocusable={Boolean(task.running)} onClick={check}>
          Run the checks
        </Button>
        {report && <Button onClick={() => copy(reportText(report))}>Copy the report</Button>}
      </Row>
      <TaskStatus task={task} />
      {report?.checks.map(({ name, outcome, detail }) => (
        <Stack key={name} tight>
          <Text weight="semibold">{`${OUTCOMES[outcome]}: ${name}`}</Text>
          <Hint>{detail}</Hint>
        </Stack>
      ))}
      {report && (
        <Field label="Report">
          <Textarea ref={box} readOnly rows={8} value={reportText(report)} />
        </Field>
      )}
    </Page>
  );
}
