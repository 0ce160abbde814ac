/**
 * The samples to draw from `first` to `end`: all of them if they are few, else each bucket's least
 * and greatest, so that every peak survives.
 */
export function peakIndices(
  values: Float64Array,
  buckets: number,
  first: number = 0,
  end: number = values.length,
): number[] {
  const width = Math.max(1, Math.ceil((end - first) / buckets));
  const indices: number[] = [];
  for (let start = first; start < end; start += width) {
    let [least, greatest] = [start, start];
    for (let i = start + 1; i < Math.min(end, start + width); i++) {
      if (values[i] < values[least] || Number.isNaN(values[least])) least = i;
      if (values[i] > values[greatest] || Number.isNaN(values[greatest])) greatest = i;
    }
    indices.push(Math.min(least, greatest));
    if (least !== greatest) indices.push(Math.max(least, greatest));
  }
  return indices;
}

/** A band is drawn wrong where it is this many times as wide as at the samples on both sides. */
const BULGE = 1.2;

/** The ascending `indices`, and between two of them the one where a band is much wider than at both. */
export function withBulges(widths: Float64Array, indices: number[]): number[] {
  return indices.flatMap((index, i) => {
    const next = indices[i + 1] ?? index;
    let widest = index;
    for (let k = index + 1; k < next; k++) if (widths[k] > widths[widest]) widest = k;
    return widths[widest] > BULGE * Math.max(widths[index], widths[next]) ? [index, widest] : index;
  });
}

/** At most `most` of the items, at even intervals from the first to the last. */
export function evenSample<Item>(items: readonly Item[], most: number): Item[] {
  const count = Math.min(items.length, most);
  const stride = (items.length - 1) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, i) => items[Math.round(i * stride)]);
}
