import type { RunOptions } from "../core/options";
import { distanceModel, distanceStart, firstTestedDistance, searchSample } from "../forward/distance-search";
import type { Path } from "../forward/search/path";
import { joinColumns } from "../forward/search/running-qr";
import { runSearch } from "../forward/search/search";
import type { Powers } from "./power";

export interface PowerSearch {
  readonly path: Path;
  readonly dimension: number;
  readonly firstTested: number;
}

/** Forward searches of the same columns at different powers. Every column's fan passes through one of them. */
export class PowerSearches {
  private kept?: { key: string; search: PowerSearch };

  constructor(
    private readonly columns: readonly Powers[],
    private readonly batch: number,
  ) {}

  /** @param keep whether these powers may be asked for again */
  at(powers: readonly number[], onProgress: RunOptions["onProgress"], keep: boolean): PowerSearch {
    const key = powers.join();
    if (this.kept?.key === key) return this.kept.search;
    const columns = powers.map((power, column) => this.columns[column].values(power));
    const sample = searchSample(joinColumns(columns[0].length, columns));
    const model = distanceModel(sample);
    const firstTested = firstTestedDistance(sample);
    const stepping = { batch: this.batch, readFrom: firstTested, onProgress };
    const path = runSearch(model, distanceStart(sample, model), stepping);
    const search = { path, dimension: sample.dimension, firstTested };
    if (keep) this.kept = { key, search };
    return search;
  }
}
