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

export const times = (ratio: number): string => `${rounded(ratio)} ×`;

/** A section of the page. */
export interface Figures {
  markdown: string;
  /** What could not be measured, and why. The page then keeps the figures that it has. */
  absent?: string;
}
