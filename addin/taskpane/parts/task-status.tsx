import type { ReactElement } from "react";
import { Notice, Progress } from "./parts";
import type { Task } from "./use-task";

export function TaskStatus({
  task: { running, error, success, cancel },
}: {
  task: Task;
}): ReactElement | null {
  if (running) return <Progress {...running} onCancel={cancel} />;
  if (error) return <Notice intent="error">{error}</Notice>;
  return success ? <Notice intent="success">{success}</Notice> : null;
}
