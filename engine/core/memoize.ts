const MOST_REMEMBERED = 1000;

/** For a costly function of a table's shape alone, which many small tables of one shape ask for again and again. */
export function memoized<Args extends readonly (number | string)[]>(
  compute: (...args: Args) => number,
): (...args: Args) => number {
  const known = new Map<string, number>();
  return (...args) => {
    const key = args.join();
    let value = known.get(key);
    if (value === undefined) {
      if (known.size >= MOST_REMEMBERED) known.clear();
      known.set(key, (value = compute(...args)));
    }
    return value;
  };
}
