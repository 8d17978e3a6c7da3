import {
  Button,
  FluentProvider,
  teamsHighContrastTheme,
  webDarkTheme,
  webLightTheme,
} from "@fluentui/react-components";
import { Component, type ReactElement, type ReactNode, useSyncExternalStore } from "react";
import { messageOf } from "../../compute/messages";
import { EditWaitNotice } from "../output/edit-wait-notice";
import { FormulaHelp } from "../pages/formula-help";
import { Home } from "../pages/home";
import { SelfCheck } from "../pages/self-check";
import { findWizard } from "../wizards";
import { AppearanceContext, useAppearance } from "../parts/appearance";
import { Notice, Page, Row } from "../parts/parts";
import { navigation, type Route } from "../pages/route";
import { WizardFrame } from "./wizard-frame";

const THEMES = { light: webLightTheme, dark: webDarkTheme, contrast: teamsHighContrastTheme };

const goHome = (): void => navigation.go({ page: "home" });

/** Without it, React would answer a fault with an empty pane. */
class SafetyNet extends Component<{ children: ReactNode }, { problem?: string }> {
  override state: { problem?: string } = {};

  static getDerivedStateFromError(error: unknown): { problem: string } {
    return { problem: messageOf(error) };
  }

  override render(): ReactNode {
    if (!this.state.problem) return this.props.children;
    return (
      <Page title="Robust Analysis">
        <Notice intent="error">{this.state.problem}</Notice>
        <Row>
          <Button onClick={goHome}>Back to the start</Button>
        </Row>
      </Page>
    );
  }
}

function Screen({ route }: { route: Route }): ReactElement {
  if (route.page === "help") return <FormulaHelp onHome={goHome} />;
  if (route.page === "check") return <SelfCheck onHome={goHome} />;
  const wizard = route.page === "wizard" && findWizard(route.wizard);
  if (!wizard) return <Home go={navigation.go} problem={route.page === "home" ? route.problem : undefined} />;
  return (
    <WizardFrame
      wizard={wizard}
      recipe={route.recipe}
      sample={route.sample}
      onHome={goHome}
      onFollowUp={(recipe) => navigation.go({ page: "wizard", wizard: recipe.wizard, recipe })}
    />
  );
}

export function App(): ReactElement {
  const appearance = useAppearance();
  const { route, number } = useSyncExternalStore(navigation.subscribe, navigation.current);
  return (
    <FluentProvider
      theme={THEMES[appearance]}
      style={{ minHeight: "100vh", colorScheme: appearance === "light" ? "light" : "dark" }}
    >
      <AppearanceContext.Provider value={appearance}>
        <EditWaitNotice />
        <SafetyNet key={number}>
          <Screen route={route} />
        </SafetyNet>
      </AppearanceContext.Provider>
    </FluentProvider>
  );
}
