import { CompoundButton, makeStyles, mergeClasses, Text, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { countOf } from "../../../engine/core/wording";
import { displayAddress } from "../../workbook";
import { Fold, Hint, HintLink, Notice, Page, Stack } from "../parts/parts";
import type { Route } from "./route";
import { StoredDecisions } from "./stored-decisions";
import { useTableAtHand } from "./use-table-at-hand";
import { monthlySalesSample } from "../samples/monthly-sales";
import { vanCostSheet } from "../samples/van-costs";
import { SavedAnalyses } from "../saved/saved-list";
import { WIZARDS } from "../wizards";
import { check } from "../wizards/check/wizard";
import type { Sample, Wizard } from "../wizards/wizard";

const SAMPLES: readonly (readonly [label: string, sample: Sample])[] = [
  ["Check a sample report", { name: "Van costs", blocks: vanCostSheet }],
  ["Check a sample of orders", check.sample],
  ["Check a sample of monthly sales", { name: "Monthly sales", cells: monthlySalesSample }],
];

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

function TableAtHand(): ReactElement {
  const table = useTableAtHand();
  if (typeof table !== "object")
    return (
      <Stack tight>
        <Text weight="semibold">{table ? "None is selected." : "Looking…"}</Text>
        <Hint>Click a cell in your table, then choose what to do.</Hint>
      </Stack>
    );
  return (
    <Stack tight>
      <Text weight="semibold" data-testid="table-at-hand">
        {displayAddress(table)}
      </Text>
      <Hint>
        {`${countOf(table.rowCount, "row")}, ${countOf(table.columnCount, "column")}. For another, click or select it.`}
      </Hint>
    </Stack>
  );
}

export function Home({ go, problem }: { go: (route: Route) => void; problem?: string }): ReactElement {
  const styles = useStyles();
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
  const link = (label: string, route: Route): ReactElement => (
    <HintLink onClick={() => go(route)}>{label}</HintLink>
  );
  return (
    <Page title="Your table">
      {problem && <Notice intent="error">{problem}</Notice>}
      <TableAtHand />
      <Stack tight>{WIZARDS.filter(({ specialist }) => !specialist).map(card)}</Stack>
      <Stack tight>
        <Hint>No table at hand?</Hint>
        {SAMPLES.map(([label, sample]) => (
          <Hint key={label}>{link(label, { page: "wizard", wizard: check.id, sample })}</Hint>
        ))}
      </Stack>
      <div>
        <Fold title="Regression and multivariate tools">
          <Stack tight>{WIZARDS.filter(({ specialist }) => specialist).map(card)}</Stack>
        </Fold>
        <SavedAnalyses onRun={(recipe) => go({ page: "wizard", wizard: recipe.wizard, recipe })} />
        <StoredDecisions />
      </div>
      <Stack tight>
        <Hint>Everything is computed on this computer. Your data goes nowhere.</Hint>
        <Hint>
          {link("Formula help", { page: "help" })}
          {" · Something not working? "}
          {link("Check this Excel", { page: "check" })}
        </Hint>
      </Stack>
    </Page>
  );
}
