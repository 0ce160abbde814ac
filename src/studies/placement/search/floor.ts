// The floor of the spectra, brought down to hold for the exact prediction too.
import { METHODS } from '../../../estimators/methods';
import type { Layout } from '../layouts/candidates';
import type { Constraints } from '../layouts/constraints';
import { Judge, Scorer } from './judge';
import { floorFromSpectra } from '../spectra/floor';
import { fitsScreen } from '../spectra/screening';
import type { Workbench } from './workbench';

/** For the error of a sum over a few lines, and over a sample of the points. */
const MARGIN = 0.01;

/**
 * A short window, a reduced model and a wrong one all add to the error of the spectra. A short record
 * from rest can take from it, so the floor is lowered by the most that it took from any of the `probes`,
 * and by as much again. It is 0 where none is known.
 */
export async function floorFor(
  bench: Workbench,
  constraints: Constraints,
  probes: Layout[],
): Promise<number> {
  const { method } = bench.context.cases[0].criterion;
  if (METHODS[method].assumes === 'known' || !fitsScreen(constraints.choices.candidates, 0))
    return 0;
  const { screening } = bench.screening(0);
  const exact = bench.exactJudge();
  const rough = new Judge(new Scorer((layouts) => screening.aims(layouts)), bench.robust);
  const ranked = await exact.rank(probes);
  const merits = new Map(
    (await rough.rank(probes)).map((one) => [one.name, Number(rough.meritOf(one))]),
  );
  const ratio = Math.min(
    1,
    ...ranked.map((one) => (exact.meritOf(one) ?? Infinity) / Number(merits.get(one.name))),
  );
  return (1 - MARGIN) * ratio ** 2 * floorFromSpectra(screening, constraints, bench.robust) || 0;
}
