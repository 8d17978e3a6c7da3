import { emptyGrid, Kind, type PackedGrid } from "./packed-grid";

export function transpose(grid: PackedGrid): PackedGrid {
  const turned = emptyGrid(grid.columnCount, grid.height, grid.texts);
  for (let column = 0; column < grid.columnCount; column++) {
    for (let row = 0; row < grid.rowCount; row++) {
      turned.kinds[row * grid.columnCount + column] = grid.kinds[column * grid.rowCount + row];
      turned.values[row * grid.columnCount + column] = grid.values[column * grid.rowCount + row];
    }
  }
  return turned;
}

/** Some columns, from row `from` up to but not including row `to`. */
export function slice(grid: PackedGrid, columns: readonly number[], from = 0, to = grid.height): PackedGrid {
  const stored = Math.max(0, Math.min(to, grid.rowCount) - from);
  const part = emptyGrid(stored, columns.length, grid.texts);
  columns.forEach((column, place) => {
    const start = column * grid.rowCount + from;
    part.kinds.set(grid.kinds.subarray(start, start + stored), place * stored);
    part.values.set(grid.values.subarray(start, start + stored), place * stored);
  });
  return {
    ...part,
    height: to - from,
    conventions: grid.conventions && columns.map((at) => grid.conventions?.[at]),
  };
}

/** Every cell in one column, a column of the grid after another. */
export function stack(grid: PackedGrid, rowCount = grid.height): PackedGrid {
  const single = emptyGrid(rowCount * grid.columnCount, 1, grid.texts);
  for (let column = 0; column < grid.columnCount; column++) {
    const start = column * grid.rowCount;
    single.kinds.set(grid.kinds.subarray(start, start + grid.rowCount), column * rowCount);
    single.values.set(grid.values.subarray(start, start + grid.rowCount), column * rowCount);
  }
  return { ...single, conventions: grid.conventions?.filter(Boolean).slice(0, 1) };
}

export function range(count: number, first = 0): number[] {
  return Array.from({ length: count }, (_, place) => first + place);
}

/** Some rows, with only the texts that they hold. */
export function takeRows(grid: PackedGrid, rows: ArrayLike<number>): PackedGrid {
  const part = emptyGrid(rows.length, grid.columnCount);
  const places = new Map<number, number>();
  for (let column = 0; column < grid.columnCount; column++) {
    for (let place = 0; place < rows.length; place++) {
      if (rows[place] >= grid.rowCount) continue;
      const [from, to] = [column * grid.rowCount + rows[place], column * rows.length + place];
      const value = grid.values[from];
      const isText = (part.kinds[to] = grid.kinds[from]) >= Kind.text;
      if (isText && !places.has(value)) places.set(value, places.size);
      part.values[to] = isText ? (places.get(value) ?? 0) : value;
    }
  }
  const texts = Array.from(places.keys(), (place) => grid.texts[place]);
  return { ...part, texts, conventions: grid.conventions };
}
