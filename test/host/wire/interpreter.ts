import { fail, HostError, notImplemented } from "./host-error";
import {
  type Action,
  ActionType,
  type ArgumentInfo,
  type BatchReply,
  type BatchRequest,
  PathType,
} from "./protocol";

/** An Excel object. Its members in PascalCase are what office.js can reach; null is a null object. */
type Target = Record<string, unknown> | null;

export interface Roots {
  readonly workbook: object;
  readonly services: Readonly<Record<string, object>>;
}

function memberOf(target: Target, name: string): [NonNullable<Target>, string] {
  if (target === null) fail("InvalidObjectPath", `${name} was used on a null object.`);
  const key = name[0].toUpperCase() + name.slice(1);
  return key in target ? [target, key] : notImplemented(`${target.constructor.name}.${key}`);
}

function get(target: Target, name: string): unknown {
  const [owner, key] = memberOf(target, name);
  return owner[key];
}

const identityOf = (target: Target) => target && { Id: target.Id, _ReferenceId: target._ReferenceId };

/** `paths` are the names given to `load`, such as "name" or "items/format/fill/color". */
function load(target: Target, paths: readonly string[]): unknown {
  if (target === null) return null;
  if (Array.isArray(target.items)) {
    const itemPaths = paths.map((path) => path.replace(/^items(\/|$)/, "")).filter(Boolean);
    return { _Items: target.items.map((item) => load(item, itemPaths)) };
  }
  const loaded: Record<string, unknown> = { ...identityOf(target) };
  for (const head of new Set(paths.map((path) => path.split("/")[0]))) {
    if (head === "isNullObject") continue;
    const below = paths
      .filter((path) => path.startsWith(`${head}/`))
      .map((path) => path.slice(head.length + 1));
    const [owner, key] = memberOf(target, head);
    loaded[key] = below.length > 0 ? load(owner[key] as Target, below) : owner[key];
  }
  return loaded;
}

/** Carries out batches against the Excel objects. As in Excel, what came before a failure stays done. */
export class Interpreter {
  /** Objects without an id, such as ranges, that office.js wants to use in a later batch. */
  private readonly kept = new Map<string, Target>();
  private keptCount = 0;

  constructor(private readonly roots: Roots) {}

  /** `failAt` is the index of an action that is to fail. */
  run(request: BatchRequest, failAt = -1): BatchReply {
    const reply: BatchReply = { Results: [], TraceIds: [] };
    const perform = this.performerFor(request);
    for (const [index, action] of request.Actions.entries()) {
      try {
        if (index === failAt) fail("GeneralException", "An internal error has occurred.");
        if (action.ActionType === ActionType.trace) reply.TraceIds.push(action.Id);
        reply.Results.push({ ActionId: action.Id, Value: perform(action) });
      } catch (error) {
        if (!(error instanceof HostError)) console.error("Test host:", error);
        const Code = error instanceof HostError ? error.code : "GeneralException";
        reply.Error = { Code, Message: (error as Error).message, Location: action.Name, ActionIndex: index };
        break;
      }
    }
    return reply;
  }

  private performerFor({ ObjectPaths }: BatchRequest): (action: Action) => unknown {
    const resolved = new Map<number, Target>();
    const argumentsOf = ({ Arguments = [], ReferencedObjectPathIds: ids = [] }: ArgumentInfo = {}) =>
      Arguments.map((value, i) => (ids[i] ? resolve(ids[i]) : value));

    const call = (target: Target, name: string, info?: ArgumentInfo): unknown => {
      if (name === "_KeepReference") return this.keep(target);
      if (name === "_RemoveReference") return void this.kept.delete(argumentsOf(info)[0] as string);
      return (get(target, name) as (...values: unknown[]) => unknown).apply(target, argumentsOf(info));
    };

    const follow = (id: number): unknown => {
      const {
        ObjectPathType: type,
        Name: name,
        ParentObjectPathId: parent,
        ArgumentInfo: info,
      } = ObjectPaths[id];
      if (type === PathType.workbook) return this.roots.workbook;
      if (type === PathType.service) return this.roots.services[name] ?? notImplemented(name);
      if (type === PathType.method) return call(resolve(parent), name, info);
      if (type === PathType.property) return get(resolve(parent), name);
      if (type === PathType.indexer) return call(resolve(parent), "GetItem", info);
      if (type !== PathType.reference) return null;
      return this.kept.get(name) ?? fail("InvalidObjectPath", `The object ${name} has been released.`);
    };

    const resolve = (id: number): Target => {
      if (!resolved.has(id)) resolved.set(id, follow(id) as Target);
      return resolved.get(id) ?? null;
    };

    return ({ ActionType: type, Name: name, ObjectPathId: id, ArgumentInfo: info, QueryInfo: query }) => {
      if (type === ActionType.trace) return undefined;
      const target = resolve(id);
      if (type === ActionType.instantiate) return identityOf(target);
      if (type === ActionType.load)
        return load(target, query?.Select ?? notImplemented("load() without names"));
      if (type === ActionType.call) return call(target, name, info);
      if (type !== ActionType.set) notImplemented(`action type ${type}`);
      const [owner, key] = memberOf(target, name);
      owner[key] = argumentsOf(info)[0];
      return undefined;
    };
  }

  private keep(target: Target): void {
    if (target === null) return;
    const id = `reference${++this.keptCount}`;
    target._ReferenceId = id;
    this.kept.set(id, target);
  }
}
