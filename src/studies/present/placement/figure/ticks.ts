/** The first of 1, 2, 5, 10 and so on, in any decade, that is `least` at least. */
export function strideOver(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((digit) => decade * digit >= least) ?? 10);
}
