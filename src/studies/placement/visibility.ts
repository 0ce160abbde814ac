import { fail } from '../../errors';
import { METHODS } from '../../estimators/methods';
import { evenSample } from '../../signals/thin';
import type { Layout } from './layouts/candidates';
import { Screening } from './spectra/screening';
import { withLatent, type Workbench } from './search/workbench';

/** Sensors that leave more than this share of the error that there is with none do not see the aim. */
const UNSEEN = 0.995;
/** So many candidates, with the layout that was found, stand for all. */
const SAMPLE = 24;

/** Refuses an aim of which the best layout that was found, and more sensors with it, tell nothing. */
export function requireAimSeen({ context: { cases }, constraints }: Workbench, best: Layout): void {
  if (METHODS[cases[0].criterion.method].assumes === 'known') return;
  const { candidates } = constraints.choices;
  const many = [...new Set([...best, ...evenSample(candidates, SAMPLE)])];
  const screening = new Screening(cases.map(withLatent), many);
  screening.screens.forEach((screen, i) => {
    const [none, all] = screen.aims([[], screening.channelsOf(many)]);
    if (all < UNSEEN * none) return;
    const when = cases.length > 1 ? ` in case ${cases[i].criterion.index + 1}` : '';
    fail(
      ['placement', 'aim'],
      `no candidate can see it${when}: with any of them, its error is what it would be with no sensor.`,
      'Allow sensors where the load moves the structure, or quieter ones.',
    );
  });
}
