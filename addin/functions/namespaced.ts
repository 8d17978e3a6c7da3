/** A formula's name inside a namespace. Excel wants three characters, so ROBUST.S becomes ROBUST.S.FIT there. */
export function shortName(id: string): string {
  const name = id.slice(id.indexOf(".") + 1);
  return name.length < 3 ? `${name}.FIT` : name;
}

/** What the user types for a formula, given the page's query string; only the fallback manifests set one. */
export function typedName(id: string, query: string): string {
  return new URLSearchParams(query).has("namespace") ? `${id.split(".")[0]}.${shortName(id)}` : id;
}

/** One entry of a functions.json. */
export interface Listing {
  readonly id: string;
  readonly name: string;
  /** It is there only so that saved formulas keep working. */
  readonly hidden?: boolean;
}

/**
 * How the add-in with this namespace, or with none, lists a formula. A file is thought to hold a formula as the
 * namespace and the id, so both designs must arrive at the same words for a workbook to pass between them.
 * Version 1.0 used the whole id within a namespace too. No id may ever be dropped.
 */
export function listingsOf(id: string, namespace?: string): Listing[] {
  const [prefix, short] = [id.split(".")[0], shortName(id)];
  if (namespace) {
    return namespace === prefix
      ? [
          { id: short, name: short },
          { id, name: id, hidden: true },
        ]
      : [];
  }
  const inFallback = `${prefix}.${short}`;
  return [
    { id, name: id },
    ...(inFallback === id ? [] : [{ id: inFallback, name: inFallback, hidden: true }]),
  ];
}

/** The ids by which Excel may call a formula, given the page's query string. */
export function associatedIds(id: string, query: string): string[] {
  const namespace = new URLSearchParams(query).get("namespace") ?? undefined;
  return [...new Set([...listingsOf(id), ...listingsOf(id, namespace)].map((listing) => listing.id))];
}
