import { WORKBOOK_DEFAULTS, type WorkbookSwitches } from "./excel/switches";

export const THEMES = {
  light: { background: 0xffffff, foreground: 0x242424 },
  dark: { background: 0x262626, foreground: 0xffffff },
  /** Excel on the web has been seen to report no theme. */
  none: undefined,
} as const;

type Blank = null | "" | 0;

/** The ways in which builds of Excel differ, and the faults that a test can ask for. */
export interface Switches extends WorkbookSwitches {
  /** The latest set that this Excel has; the default is the manifest's floor. Reload the pane after a change. */
  excelApi: string;
  /** As `Office.context.diagnostics` gives it. Reload the pane after a change. */
  platform: "PC" | "Mac" | "OfficeOnline";
  decimalSeparator: string;
  shortDatePattern: string;
  date1904: boolean;
  /** What a formula receives for a blank cell. */
  blank: Blank;
  /** The kinds of parameter that get something else: builds have been seen to treat them differently. */
  blankIn: { readonly scalar?: Blank; readonly optionalRange?: Blank };
  /** Whether a result may hold errors among its cells. Older builds are reported to fail the whole of it. */
  errorsInResults: boolean;
  /** The add-in's formulas give #NAME?, as they would if Excel refused names without a namespace. */
  formulasUnknown: boolean;
  /** Calls are made as for the preview of a formula that is being typed. */
  valuePreview: boolean;
  /** Whether a formula that asks for the addresses of its arguments gets them. */
  parameterAddresses: boolean;
  /** Bytes in one request or response. */
  payloadLimit: number;
  /** Behave as if a cell were being edited. */
  editMode: boolean;
  /** Requests to the workbook get no answer until this is turned off, as reported during recalculation. */
  stalled: boolean;
  /** The nth request from now that sets a property fails halfway, once; 0 for none. */
  failWrite: number;
  /** In CSS pixels. */
  paneWidth: number;
  /** office.js remembers a theme for five seconds: reload the pane after a change. */
  theme: keyof typeof THEMES;
}

export const DEFAULT_SWITCHES: Readonly<Switches> = {
  ...WORKBOOK_DEFAULTS,
  excelApi: "1.12",
  platform: "PC",
  decimalSeparator: ".",
  shortDatePattern: "M/d/yyyy",
  date1904: false,
  blank: null,
  blankIn: {},
  errorsInResults: true,
  formulasUnknown: false,
  valuePreview: false,
  parameterAddresses: true,
  payloadLimit: 5_000_000,
  editMode: false,
  stalled: false,
  failWrite: 0,
  paneWidth: 350,
  theme: "light",
};
