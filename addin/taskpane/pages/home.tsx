import {
  Button,
  CompoundButton,
  Link,
  makeStyles,
  mergeClasses,
  Text,
  tokens,
} from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Hint, Notice, Page, Row, Stack } from "../parts/parts";
import type { Route } from "./route";
import { TaskStatus } from "../parts/task-status";
import { useTask } from "../parts/use-task";
import { removeHighlights } from "../output/output-controls";
import { SavedAnalyses } from "../saved/saved-list";
import { WIZARDS } from "../wizards";
import type { Wizard } from "../wizards/wizard";

const useStyles = makeStyles({
  card: { justifyContent: "flex-start", textAlign: "left", padding: "8px 10px", maxWidth: "none" },
  icon: {
    fontSize: "26px",
    width: "26px",
    height: "26px",
    flex: "none",
  },
  tinted: { color: tokens.colorBrandForeground1 },
  description: { lineHeight: tokens.lineHeightBase200 },
});

export function Home({ go, problem }: { go: (route: Route) => void; problem?: string }): ReactElement {
  const styles = useStyles();
  const task = useTask();
  const card = ({ id, title, description, icon: Icon, wholeTable }: Wizard): ReactElement => (
    <CompoundButton
      key={id}
      appearance={wholeTable ? "primary" : undefined}
      className={styles.card}
      icon={{ className: mergeClasses(styles.icon, !wholeTable && styles.tinted), children: <Icon /> }}
      secondaryContent={{ className: styles.description, children: description }}
      onClick={() => go({ page: "wizard", wizard: id })}
    >
      {title}
    </CompoundButton>
  );
  return (
    <Page title="Robust Analysis">
      {problem && <Notice intent="error">{problem}</Notice>}
      <Text>Click a cell in your table, then choose what to do.</Text>
      <Stack tight>{WIZARDS.filter(({ specialist }) => !specialist).map(card)}</Stack>
      <Hint>
        {"No table at hand? "}
        <Link as="button" inline onClick={() => go({ page: "wizard", wizard: WIZARDS[0].id, sample: true })}>
          Check a sample of orders
        </Link>
      </Hint>
      <SavedAnalyses onRun={(recipe) => go({ page: "wizard", wizard: recipe.wizard, recipe })} />
      <Text as="h2" weight="semibold" style={{ margin: 0 }}>
        For specialists
      </Text>
      <Stack tight>{WIZARDS.filter(({ specialist }) => specialist).map(card)}</Stack>
      <Row>
        <Button size="small" onClick={() => go({ page: "help" })}>
          Formula help
        </Button>
        <Button size="small" onClick={() => task.start("Removing highlights…", removeHighlights)}>
          Remove highlights
        </Button>
        <Button size="small" onClick={() => go({ page: "check" })}>
          Check this Excel
        </Button>
      </Row>
      <TaskStatus task={task} />
      <Hint>Everything is computed on this computer. Your data goes nowhere.</Hint>
    </Page>
  );
}
