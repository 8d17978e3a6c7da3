import { pack, type PackedGrid, rowAt } from "../cells/packed-grid";
import type { Part } from "../layouts/layout";

/** The results of many groups in a few flat arrays, which pass through the main thread at no cost. */
export interface PackedParts {
  readonly cells: PackedGrid;
  /** For each part its number of rows, or −1 for a note; after it, the length of each of its rows. */
  readonly lengths: Int32Array;
}

export function packParts(parts: readonly Part[]): PackedParts {
  const lengths = parts.flatMap((part) =>
    typeof part === "string" ? -1 : [part.length, ...part.map((row) => row.length)],
  );
  return { cells: pack([parts.flat(2)]), lengths: Int32Array.from(lengths) };
}

function unpackParts({ cells, lengths }: PackedParts): Part[] {
  const flat = rowAt(cells, 0);
  const parts: Part[] = [];
  let taken = 0;
  for (let at = 0; at < lengths.length;) {
    const rowCount = lengths[at++];
    parts.push(
      rowCount < 0
        ? String(flat[taken++])
        : Array.from({ length: rowCount }, () => flat.slice(taken, (taken += lengths[at++]))),
    );
  }
  return parts;
}

/** The parts of all the shares, back in the order of the groups. */
export function interleave(shares: readonly PackedParts[]): Part[] {
  const lists = shares.map(unpackParts);
  const count = lists.reduce((sum, { length }) => sum + length, 0);
  return Array.from(
    { length: count },
    (_, place) => lists[place % lists.length][Math.floor(place / lists.length)],
  );
}
