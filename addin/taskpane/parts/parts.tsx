import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Button,
  Caption1,
  Link,
  makeStyles,
  mergeClasses,
  MessageBar,
  MessageBarBody,
  ProgressBar,
  tokens,
  typographyStyles,
} from "@fluentui/react-components";
import { ArrowLeftRegular } from "@fluentui/react-icons";
import { type ReactElement, type ReactNode, useEffect, useRef } from "react";

const useStyles = makeStyles({
  stack: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "12px", alignContent: "start" },
  tight: { gap: "4px" },
  row: { display: "flex", flexWrap: "wrap", gap: "6px", alignItems: "center", ":empty": { display: "none" } },
  page: { padding: "8px 12px 16px", overflowWrap: "anywhere" },
  // Excel for Mac covers the top right corner with its own menu.
  header: { display: "flex", alignItems: "center", gap: "4px", minHeight: "32px", paddingRight: "30px" },
  title: { ...typographyStyles.subtitle2, margin: 0, outlineStyle: "none" },
  hint: { color: tokens.colorNeutralForeground3 },
  fold: { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  foldButton: { paddingLeft: 0, minHeight: "36px", fontWeight: tokens.fontWeightSemibold },
  foldPanel: { margin: "0 0 12px" },
  footer: {
    position: "sticky",
    bottom: 0,
    zIndex: 1,
    margin: "0 -12px -16px",
    padding: "8px 12px",
    backgroundColor: tokens.colorNeutralBackground1,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    ":empty": { display: "none" },
  },
});

interface Parent {
  readonly children?: ReactNode;
}

export function Stack({ children, tight }: Parent & { tight?: boolean }): ReactElement {
  const styles = useStyles();
  return <div className={mergeClasses(styles.stack, tight && styles.tight)}>{children}</div>;
}

export function Row({ children }: Parent): ReactElement {
  return <div className={useStyles().row}>{children}</div>;
}

export function Hint({ children }: Parent): ReactElement {
  return (
    <Caption1 block className={useStyles().hint}>
      {children}
    </Caption1>
  );
}

/** A link within a hint. */
export function HintLink({ children, onClick }: Parent & { onClick: () => void }): ReactElement {
  return (
    <Link as="button" inline style={{ fontSize: "inherit" }} onClick={onClick}>
      {children}
    </Link>
  );
}

/** Stays in view at the bottom of the pane. */
export function Footer({ children }: Parent): ReactElement {
  const styles = useStyles();
  return <div className={mergeClasses(styles.stack, styles.tight, styles.footer)}>{children}</div>;
}

export function Page({
  title,
  back,
  children,
}: Parent & { title: string; back?: { label: string; go: () => void } }): ReactElement {
  const styles = useStyles();
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    scrollTo(0, 0);
    // Keyboard users start at the top of each screen, but the pane never takes the focus from the sheet.
    if (document.hasFocus()) heading.current?.focus();
  }, []);
  return (
    <main className={mergeClasses(styles.stack, styles.page)}>
      <header className={styles.header}>
        {back && (
          <Button
            appearance="subtle"
            icon={<ArrowLeftRegular />}
            aria-label={back.label}
            title={back.label}
            onClick={back.go}
          />
        )}
        <h1 ref={heading} tabIndex={-1} className={styles.title}>
          {title}
        </h1>
      </header>
      {children}
    </main>
  );
}

export function Fold({ title, open, children }: Parent & { title: string; open?: boolean }): ReactElement {
  const styles = useStyles();
  return (
    <Accordion collapsible defaultOpenItems={open ? [0] : []} className={styles.fold}>
      <AccordionItem value={0}>
        <AccordionHeader as="h2" button={{ className: styles.foldButton }}>
          {title}
        </AccordionHeader>
        <AccordionPanel className={mergeClasses(styles.stack, styles.foldPanel)}>{children}</AccordionPanel>
      </AccordionItem>
    </Accordion>
  );
}

export type Intent = "error" | "warning" | "success" | "info";

export function Notice({ intent, children }: Parent & { intent: Intent }): ReactElement {
  return (
    <MessageBar intent={intent} layout="multiline" role={intent === "error" ? "alert" : "status"}>
      <MessageBarBody>{children}</MessageBarBody>
    </MessageBar>
  );
}

/** `share` and the time `left` are left out while they are not known. */
export function Progress({
  label,
  share,
  left,
  onCancel,
}: {
  label: string;
  share?: number;
  left?: string;
  onCancel: () => void;
}): ReactElement {
  return (
    <Stack tight>
      <div role="status">{label}</div>
      <ProgressBar aria-label={label} thickness="large" value={share} />
      <Row>
        <Button onClick={onCancel}>Cancel</Button>
        {left && <Hint>{left}</Hint>}
      </Row>
    </Stack>
  );
}
