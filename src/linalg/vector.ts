const NOT_FINITE = [NaN, Infinity, -Infinity];

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(values: ArrayLike<number>): number {
  return Math.sqrt(dot(values, values));
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

export function rms(values: ArrayLike<number>): number {
  return norm(values) / Math.sqrt(values.length);
}

/** The largest magnitude. NaN entries are passed over. */
export function peak(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i]) > largest) largest = Math.abs(values[i]);
  }
  return largest;
}

/** The first entry with the largest magnitude. */
export function peakIndex(values: number[] | Float64Array): number {
  const largest = peak(values);
  return values.findIndex((value) => Math.abs(value) === largest);
}

/** The first of the items with the least `size`. There must be one. */
export function leastBy<Item>(items: readonly Item[], size: (item: Item) => number): Item {
  return items.reduce((a, b) => (size(b) < size(a) ? b : a));
}

export function allFinite(values: ArrayLike<number>): boolean {
  // Built-in searches are quick from the start, where a loop must wait for the compiler.
  if (values instanceof Float64Array || values instanceof Float32Array)
    return !NOT_FINITE.some((value) => values.includes(value));
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/** first, first + 1, …, with `count` entries. */
export function range(count: number, first: number = 0): number[] {
  return Array.from({ length: count }, (_, i) => first + i);
}

/** The items in order, `size` at a time. */
export function batchesOf<Item>(items: readonly Item[], size: number): Item[][] {
  return range(Math.ceil(items.length / size)).map((i) => items.slice(i * size, (i + 1) * size));
}

/** The items that share each key, in the order that they came. */
export function groupedBy<Item, Key>(
  items: readonly Item[],
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
