/** The undocumented messages between office.js and Excel, as far as the host uses them. */

export const PathType = {
  workbook: 1,
  service: 2,
  method: 3,
  property: 4,
  indexer: 5,
  reference: 6,
} as const;
export const ActionType = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 } as const;

/** Ids for `window.external.Execute` and `RegisterEvent`. */
export const Dispatch = {
  batch: 93,
  commandCompleted: 94,
  selectionChanged: 2,
  message: 33,
  command: 39,
} as const;

/** The category and type that head an entry of a `Dispatch.message` event. */
export const Message = {
  callFunction: [1, 1000],
  cancelFunction: [1, 1001],
  dataChanged: [65536, 10],
  visibilityChanged: [65536, 65539],
} as const;

/** The request flag that office.js sets for any member that it counts as a write. Some getters are among them. */
export const WRITES = 1;

/** The request flag that `delayForCellEdit` sets. */
export const WAIT_FOR_EDIT = 64;

/** The host's own: from this bit up, request flags hold the number of the undo group. */
export const UNDO_GROUP_SHIFT = 16;

export interface ArgumentInfo {
  readonly Arguments?: readonly unknown[];
  /** Non-zero where the argument is an object. */
  readonly ReferencedObjectPathIds?: readonly number[];
}

export interface ObjectPath {
  readonly ObjectPathType: number;
  readonly Name: string;
  readonly ParentObjectPathId: number;
  readonly ArgumentInfo?: ArgumentInfo;
}

export interface Action {
  readonly Id: number;
  readonly ActionType: number;
  readonly Name: string;
  readonly ObjectPathId: number;
  readonly ArgumentInfo?: ArgumentInfo;
  readonly QueryInfo?: { readonly Select?: readonly string[] };
}

/** One `context.sync()`. */
export interface BatchRequest {
  readonly Actions: readonly Action[];
  readonly ObjectPaths: Readonly<Record<number, ObjectPath>>;
}

export interface BatchReply {
  readonly Results: { ActionId: number; Value?: unknown }[];
  readonly TraceIds: number[];
  Error?: { Code: string; Message: string; Location?: string; ActionIndex?: number };
}
