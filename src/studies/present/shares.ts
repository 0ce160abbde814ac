// Shares and factors, as a sentence gives them.

/** A share as per cent, to two figures: 0.0123 is "1.2 %". */
export function percent(share: number | null | undefined): string {
  if (typeof share !== 'number' || !Number.isFinite(share)) return '–';
  const value = Number((100 * share).toPrecision(2));
  if (value !== 0 && value < 0.01) return '< 0.01\u00a0%';
  return `${value === 0 || value >= 10 ? value.toLocaleString('en') : value.toPrecision(2)}\u00a0%`;
}

/** A factor, to two figures. */
export const times = (factor: number): string =>
  `${Number(factor.toPrecision(2)).toLocaleString('en')} times`;
