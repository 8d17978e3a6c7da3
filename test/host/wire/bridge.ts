/** Runs in the add-in's frame before office.js, and plays `window.external` of Excel for Windows. */
import type { Switches } from "../switches";
import type { EventHandler } from "./events";
import { Dispatch, UNDO_GROUP_SHIFT } from "./protocol";

/** What the host's page gives a pane that has just loaded. */
export interface Connection {
  readonly switches: Readonly<Switches>;
  readonly handlers: Map<number, EventHandler>;
  readonly documentSettings: Map<string, string>;
  execute(body: string, flags: number): Promise<string>;
  completeCommand(id: string, status: number): void;
  theme(): Readonly<Record<string, number>> | null;
}

declare global {
  interface Window {
    connectPane(): Connection;
  }
}

const host = parent.connectPane();

/** office.js refuses every member of a later set. */
const REQUIREMENT_SETS = {
  ExcelApi: host.switches.excelApi,
  SharedRuntime: "1.1",
  CustomFunctions: "1.7",
  CustomFunctionsRuntime: "1.3",
  DelayForCellEdit: "1.1",
};

type Callback = (result: { toArray(): readonly unknown[] }) => void;

const safeArray = (items: readonly unknown[]) => ({ toArray: () => items });
const succeed = (callback: Callback, ...items: unknown[]) =>
  setTimeout(() => callback(safeArray([0, ...items])));

const context = {
  GetAppType: () => 1,
  GetSolutionRef: () => "test-host",
  GetAppVersionMajor: () => 16,
  GetAppVersionMinor: () => 1,
  GetHostFullVersion: () => "16.0.0.0 (test host)",
  GetAppUILocale: () => "en-US",
  GetAppDataLocale: () => "en-US",
  GetDocUrl: () => "",
  GetAppCapabilities: () => 0,
  GetActivationMode: () => 1,
  GetControlIntegrationLevel: () => 1,
  GetInitialDisplayMode: () => 2,
  GetInstanceId: () => crypto.randomUUID(),
  GetSupportedMatrix: () => JSON.stringify(REQUIREMENT_SETS),
  GetOfficeThemeInfo: () => JSON.stringify(host.theme()),
  GetSettings: () => ({
    Read(keys: string[], values: string[]) {
      keys.push(...host.documentSettings.keys());
      values.push(...host.documentSettings.values());
    },
    Write(keys: string[], values: string[]) {
      host.documentSettings.clear();
      keys.forEach((key, i) => host.documentSettings.set(key, values[i]));
    },
  }),
};

const external = {
  // The last field is flags: 1 for a shared runtime, 2 for custom functions. Logging would call Microsoft.
  GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
  GetContext: () => context,
  Execute(id: number, parameters: unknown[], callback: Callback) {
    if (id === Dispatch.commandCompleted) {
      host.completeCommand(parameters[0] as string, parameters[1] as number);
      succeed(callback);
    } else if (id === Dispatch.batch) {
      const { 4: body, 6: flags } = parameters[0] as { 4: string; 6: number };
      void host.execute(body, flags).then((reply) => succeed(callback, [200, [], reply]));
    } else {
      const message = `Test host: call ${id} of the common API is not implemented`;
      console.error(message);
      throw new Error(message);
    }
  },
  RegisterEvent(
    id: number,
    _target: string,
    handler: (id: number, data: unknown) => void,
    callback: Callback,
  ) {
    host.handlers.set(id, (payload) => handler(id, safeArray(payload)));
    succeed(callback);
  },
  UnregisterEvent(id: number, _target: string, callback: Callback) {
    host.handlers.delete(id);
    succeed(callback);
  },
};

Object.assign(window, { external });

// office.js checks requirement sets only once this is set, and it loads its Excel part from a script.
document.addEventListener(
  "load",
  () => {
    const { OfficeExtension: library } = window as { OfficeExtension?: { CommonUtility?: object } };
    if (library?.CommonUtility) Object.assign(library.CommonUtility, { _doApiNotSupportedCheck: true });
  },
  { capture: true },
);

/** What the wire of Excel for Windows cannot say to the installed office.js is set on office.js itself. */
function adaptOfficeJs({ target }: Event): void {
  if (!(target instanceof HTMLScriptElement && target.src.endsWith("/office.js"))) return;
  void Office.onReady(() => Object.assign(Office.context.diagnostics, { platform: host.switches.platform }));
  const associate = CustomFunctions.associate.bind(CustomFunctions);
  const associateWithPreview = (id: string, run: (...values: unknown[]) => unknown) =>
    associate(id, (...values: unknown[]) => {
      if (host.switches.valuePreview) Object.assign(values.at(-1) as object, { isInValuePreview: true });
      return run(...values);
    });
  Object.assign(CustomFunctions, { associate: associateWithPreview });
}
document.addEventListener("load", adaptOfficeJs, { capture: true });

/** The installed office.js is older than `mergeUndoGroup`, and would drop it. */
function passOnUndoGroups(): void {
  if (typeof Excel === "undefined" || !Excel.run) return;
  document.removeEventListener("load", passOnUndoGroups, { capture: true });
  const { run } = Excel;
  let groups = 0;
  const runInGroup = (
    options: Excel.RunOptions,
    batch: (context: Excel.RequestContext) => Promise<unknown>,
  ) =>
    run(options, (context) =>
      batch(Object.assign(context, { _requestFlagModifier: ++groups << UNDO_GROUP_SHIFT })),
    );
  Object.assign(Excel, {
    run: (...values: Parameters<typeof runInGroup>) =>
      Reflect.apply(values[0].mergeUndoGroup ? runInGroup : run, Excel, values),
  });
}
document.addEventListener("load", passOnUndoGroups, { capture: true });
