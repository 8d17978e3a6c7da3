import type { Recipe } from "../saved/saved-format";
import type { Sample } from "../wizards/wizard";

export type Route =
  | { readonly page: "home"; readonly problem?: string }
  | { readonly page: "help" | "check" }
  | { readonly page: "wizard"; readonly wizard: string; readonly recipe?: Recipe; readonly sample?: Sample };

/** A route, numbered so that going to the same page again starts it afresh. */
export interface Visit {
  readonly route: Route;
  readonly number: number;
}

let visit: Visit = { route: { page: "home" }, number: 0 };
const listeners = new Set<() => void>();

/** Lives outside React, as a ribbon command may arrive before the pane is drawn. */
export const navigation = {
  current: (): Visit => visit,
  go(route: Route): void {
    visit = { route, number: visit.number + 1 };
    for (const listener of listeners) listener();
  },
  subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};
