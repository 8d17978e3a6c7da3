import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { countOf } from "../../../engine/core/wording";
import { countDecisions, forgetDecisions } from "../decisions/decision-store";
import { Fold, Hint, Row } from "../parts/parts";
import { TaskStatus } from "../parts/task-status";
import { useTask } from "../parts/use-task";

/** For someone who passes the workbook on, or wants to start afresh. */
export function StoredDecisions(): ReactElement {
  const [count, setCount] = useState<number>();
  const task = useTask();
  // A check says so if they cannot be read.
  useEffect(() => void countDecisions().then(setCount, () => undefined), []);
  const forget = async (): Promise<string> => {
    await forgetDecisions();
    setCount(undefined);
    return "The decisions are forgotten.";
  };
  return (
    <>
      {count !== undefined && (
        <Fold title="Decisions in this workbook">
          <Hint>
            {`It keeps ${countOf(count, "decision")}, and what each check last listed. If you forget them, accepted cells are listed again and mended cells cannot be put back. No cell changes.`}
          </Hint>
          <Row>
            <Button size="small" onClick={() => task.start("Forgetting…", forget)}>
              Forget all decisions
            </Button>
          </Row>
        </Fold>
      )}
      <TaskStatus task={task} />
    </>
  );
}
