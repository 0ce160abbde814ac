// Why each sensor is in a layout: what the spectra say would be lost without it.
import { peakIndex, range, sum } from '../../linalg/vector';
import type { OutputSpec } from '../../scenario/schema';
import { outputLabel, siteLabel } from '../../structure/labels';
import { loadLabel } from '../present/labels';
import type { Layout } from './layouts/candidates';
import type { LoadCase } from './criterion';
import { afterEachLoss } from './search/judge';
import { Conditioning } from './spectra/conditioning';
import type { Screen } from './spectra/screen';
import { Screening } from './spectra/screening';
import type { Target } from './spectra/targets';

/** A sensor whose loss adds less than this share to the part of the aim that sensors can change is a spare. */
const SLIGHT = 0.02;
/** Motion is slow below the lowest natural frequency over this, and quick above that frequency times it. */
const APART = 2.5;
/** The share of the added variance that must lie in a band for the band to be named. */
const MOSTLY = 0.6;

export interface Reason {
  /** The aim without it, over the aim with it. */
  loss: number;
  reason: string;
}

function bandOf({ design }: LoadCase, screen: Screen, layouts: number[][], target: number): string {
  const lowest =
    design.step * Math.sqrt(design.model.eigenvalues.find((square) => square > 0) ?? 0);
  const addedWithin = (from: number, to: number): number => {
    const weights = screen.lines.weights.map((weight, i) =>
      screen.lines.angles[i] >= from && screen.lines.angles[i] < to ? weight : 0,
    );
    const { data, cols } = new Conditioning({ ...screen.spectra, weights }).variances(layouts);
    return data[cols + target] - data[target];
  };
  const most = MOSTLY * addedWithin(0, Infinity);
  if (addedWithin(0, lowest / APART) > most) return 'the slow part of ';
  return addedWithin(lowest * APART, Infinity) > most ? 'the quick part of ' : '';
}

function subjectOf({ design: { structure, scenario } }: LoadCase, { of }: Target): string {
  const { geometry } = structure;
  if ('kind' in of) return (of as OutputSpec).name || `the ${outputLabel(geometry, of)}`;
  if (of.quantity !== 'input')
    return `the ${of.quantity}, most at ${siteLabel(geometry, geometry.nodes[of.index].site)}`;
  return scenario.loads.length > 1
    ? `the load "${loadLabel(geometry, scenario.loads[of.index])}"`
    : 'the load';
}

/**
 * Of the quantity that loses most, the target whose error grows by the greatest factor.
 * The greatest difference would be at the point that is known worst, whichever sensor was lost.
 */
function mostHurt(targets: Target[], before: ArrayLike<number>, after: ArrayLike<number>): number {
  const added = targets.map(({ share }, i) => share * Math.max(0, after[i] - before[i]));
  const groups = targets.map(({ of }, i) =>
    'kind' in of || of.quantity === 'input' ? i : of.quantity,
  );
  const totals = groups.map((group) => sum(added.filter((_, i) => groups[i] === group)));
  const worst = groups[peakIndex(totals)];
  const growth = added.map((value, i) =>
    groups[i] === worst && value > 0 ? after[i] / before[i] : 0,
  );
  return Math.max(0, peakIndex(growth));
}

/** In the layout's order. `doubt` is in per cent. */
export function reasonsFor(cases: LoadCase[], layout: Layout, doubt: number): Reason[] {
  const screening = new Screening(cases, layout, doubt);
  const [whole, ...reduced] = [layout, ...afterEachLoss(layout)].map((one) =>
    screening.channelsOf(one),
  );
  const aims = screening.screens.map((screen) => screen.aims([whole, ...reduced]));
  const aim = Math.max(...aims.map(([own]) => own));
  return range(layout.length).map((i) => {
    const worst = Math.max(0, peakIndex(aims.map((some) => some[i + 1])));
    const [screen, loss] = [screening.screens[worst], aims[worst][i + 1] / aim || 1];
    const lasting = sum(screen.targets.map(({ share, omitted }) => share * omitted));
    if ((loss - 1) * aim < SLIGHT * (aim - lasting))
      return { loss, reason: 'Adds little, and serves as a spare' };
    const [before, after] = screen.errors([whole, reduced[i]]);
    const target = mostHurt(screen.targets, before, after);
    const band = bandOf(cases[worst], screen, [whole, reduced[i]], target);
    const when = cases.length > 1 ? `, in case ${cases[worst].criterion.index + 1}` : '';
    return {
      loss,
      reason: `Tells ${band}${subjectOf(cases[worst], screen.targets[target])}${when}`,
    };
  });
}
