import { multiply } from "../linalg/orthogonalize";
import { rowsWhere } from "../core/select";
import { formatCount, listOf, quote } from "../core/wording";
import { type Remark, twoCures } from "../findings";
import { Ellipsoid } from "./ellipsoid";
import type { Scatter } from "./estimate";
import type { Cloud } from "./sample";

/** A linear relation that most rows obey exactly. */
export interface Plane {
  /** Ascending. */
  readonly rows: Int32Array;
  /** The caller's columns that take part, ascending. */
  readonly columns: number[];
}

/** The plane that an estimate has collapsed onto, if it has. */
export function planeOf(sample: Cloud, { subset }: Pick<Scatter, "subset">): Plane | undefined {
  const { rowCount, dimension, values, tolerance } = sample;
  const ellipsoid = new Ellipsoid(dimension);
  if (ellipsoid.fit(sample, subset)) return undefined;
  const { center, root, whitener } = ellipsoid;
  const flat = center.findIndex((_, axis) => root[axis * (dimension + 1)] === 0);
  ellipsoid.fitSolid(sample, subset);
  const normal = whitener
    .slice(flat * dimension, (flat + 1) * dimension)
    .map((entry) => entry / whitener[flat * (dimension + 1)]);
  const rows = rowsWhere(rowCount, (row) => {
    let offset = 0;
    for (let axis = 0; axis <= flat; axis++)
      offset += normal[axis] * (values[row * dimension + axis] - center[axis]);
    return Math.abs(offset) <= 100 * tolerance;
  });
  // Wild values in the subset make it look flat, too, by swamping the digits of the others.
  if (2 * rows.length < rowCount) return undefined;
  const sizes = multiply(sample.whitening, normal).map(Math.abs);
  const least = Math.max(1e-7, 10 * tolerance) * Math.max(...sizes);
  return { rows, columns: [...rowsWhere(sizes.length, (column) => sizes[column] > least)] };
}

export function describePlane({ rowCount, names, source }: Cloud, { rows, columns }: Plane): Remark {
  const some = `${formatCount(rows.length)} of ${formatCount(rowCount)} rows`;
  const involved = listOf(columns.map((column) => quote(names[column])));
  const fact =
    columns.length === 1
      ? `${some} have the same value, ${source.values[rows[0] * source.columnCount + columns[0]]}, in ${involved}`
      : `In ${some}, ${involved} follow exactly from one another`;
  const cure = columns.length === 1 ? "that column" : "one of those columns";
  return twoCures(
    `${fact}, so this is an exact fit and every other row is flagged.`,
    `Leave out ${cure}, or use a lower breakdown point.`,
    `Leave out ${cure}.`,
  );
}
