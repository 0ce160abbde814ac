/** Three significant digits, with thousands marked. */
export function rounded(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

export function duration(seconds: number): string {
  return seconds < 1 ? `${rounded(1000 * seconds)} ms` : `${rounded(seconds)} s`;
}

export function megabytes(bytes: number): string {
  return `${rounded(bytes / 1e6)} MB`;
}

export function verdict(met: boolean): string {
  return met ? 'met' : '**missed**';
}

/** The cells of a measured value, its target, and whether that is met. */
export function atLeast(value: number, target: number, unit: string = '×'): string[] {
  return [`${rounded(value)} ${unit}`, `≥ ${rounded(target)} ${unit}`, verdict(value >= target)];
}

export function atMost(value: number, target: number, unit: string = '×'): string[] {
  return [`${rounded(value)} ${unit}`, `≤ ${rounded(target)} ${unit}`, verdict(value <= target)];
}
