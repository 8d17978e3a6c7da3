import { ENVELOPE_LEVELS, envelopes, type EnvelopeSource, simulatedEnvelopes } from "../../engine/forward";
import type { Dataset } from "../cells/read-data";
import { type Procedure, procedure } from "./procedure";
import { search } from "./regression";
import { multivariateSearch } from "./variables";

/** Higher levels would need far more samples than anyone waits for. */
const SIMULATED_LEVELS = [0.01, 0.5, 0.99];

export interface Band {
  readonly level: number;
  readonly simulated: boolean;
  readonly values: number[];
}

export interface Enveloped<Search> {
  readonly search: Search;
  readonly bands: readonly Band[];
}

/** A search with the envelopes of its curve. */
function enveloped<Data extends Dataset, Search extends EnvelopeSource & { trace: { size: number[] } }>(
  inner: Procedure<Data, Search>,
): Procedure<Data, Enveloped<Search>> {
  return procedure({
    name: `${inner.name} with envelopes`,
    input: inner.input,
    options: (method) => [...inner.options(method), "simulations"],
    run({ options: { simulations, seed, onProgress }, use }) {
      const found = use(inner);
      const { size } = found.trace;
      const drawn = simulations
        ? simulatedEnvelopes(found, size, SIMULATED_LEVELS, { simulations, seed, onProgress })
        : [];
      const bands = [
        ...envelopes(found, size).map((values, at) => ({
          level: ENVELOPE_LEVELS[at],
          simulated: false,
          values,
        })),
        ...drawn.map((values, at) => ({ level: SIMULATED_LEVELS[at], simulated: true, values })),
      ];
      return { search: found, bands };
    },
  });
}

export const searchEnvelopes = enveloped(search);
export const multivariateSearchEnvelopes = enveloped(multivariateSearch);
