export const THEMES = {
  light: { background: 0xffffff, foreground: 0x242424 },
  dark: { background: 0x262626, foreground: 0xffffff },
  /** Excel on the web has been seen to report no theme. */
  none: undefined,
} as const;

/** The ways in which builds of Excel differ, and the faults that a test can ask for. */
export interface Switches {
  /** What a formula receives for a blank cell. */
  blank: null | "" | 0;
  /** Whether a formula that asks for the addresses of its arguments gets them. */
  parameterAddresses: boolean;
  /** Bytes in one request or response. */
  payloadLimit: number;
  /** Behave as if a cell were being edited. */
  editMode: boolean;
  /** The nth request from now that sets a property fails halfway, once; 0 for none. */
  failWrite: number;
  workbookProtected: boolean;
  /** In CSS pixels. */
  paneWidth: number;
  /** office.js remembers a theme for five seconds: reload the pane after a change. */
  theme: keyof typeof THEMES;
}

export const DEFAULT_SWITCHES: Readonly<Switches> = {
  blank: null,
  parameterAddresses: true,
  payloadLimit: 5_000_000,
  editMode: false,
  failWrite: 0,
  workbookProtected: false,
  paneWidth: 350,
  theme: "light",
};
