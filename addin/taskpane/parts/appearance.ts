import { createContext, useEffect, useState } from "react";

export type Appearance = "light" | "dark" | "contrast";

export const AppearanceContext = createContext<Appearance>("light");

const CONTRAST = "(forced-colors: active)";
const DARK = "(prefers-color-scheme: dark)";

function currentAppearance(): Appearance {
  // Forced colours override Office's theme. On a white page the light theme is the one with most contrast.
  if (matchMedia(CONTRAST).matches) return matchMedia(DARK).matches ? "contrast" : "light";
  // Excel on the web has been seen to give no theme at all.
  const background = /^#?([\da-f]{6})$/i.exec(Office.context?.officeTheme?.bodyBackgroundColor ?? "")?.[1];
  const dark = background ? parseInt(background.slice(2, 4), 16) < 128 : matchMedia(DARK).matches;
  return dark ? "dark" : "light";
}

/** Follows Office's theme, or else the system's. Excel announces no change, so it is read again on focus. */
export function useAppearance(): Appearance {
  const [appearance, setAppearance] = useState(currentAppearance);
  useEffect(() => {
    const update = (): void => setAppearance(currentAppearance());
    const queries = [CONTRAST, DARK].map((query) => matchMedia(query));
    for (const query of queries) query.addEventListener("change", update);
    addEventListener("focus", update);
    return () => {
      for (const query of queries) query.removeEventListener("change", update);
      removeEventListener("focus", update);
    };
  }, []);
  return appearance;
}
