// The likelihood has many maxima, so the search goes from the plainest model to the freest.
import { thinned } from '../../signals/spectra/lines';
import { chiSquareLimit } from '../../signals/statistics';
import { dampingRatios } from '../../structure/adjust';
import { best } from '../optimisers/bfgs';
import type { ModelAxis, Role } from './axes';
import { excessOf, leavesOnlyNoise, unexplainedShare } from './recovery';
import { type Fit, Search } from './search';
import { LARGEST_EXCESS } from './verdict';

const SCAN_STEP = 0.1;
const STARTS = 3;
/** A start is followed further only while it is within this share of the best one's gain. */
const PROMISING = 0.3;
/** A resonance must be about this broad for the scan not to step over it. */
const SCAN_DAMPING = 0.03;
const BENDING_STARTS = [0.35, 0.7];
const FREQUENCY_STEP = 0.02;

const OVERALL: Role[] = ['stiffness', 'damping', 'mass'];
const FORM: Role[] = ['taper', 'bending', 'dampingSlope', 'lag'];

const byCost = (a: Fit, b: Fit): number => a.cost - b.cost;
const believedIn = ({ family }: Search): number[] => family.axes.map(() => 0);

/** The best few valleys along the overall stiffness, for each of a few shares of bending. */
function valleys(search: Search): number[][] {
  const { axes, modelAt } = search.family;
  const free = search.axesFor(['stiffness']);
  if (free.length === 0) return [believedIn(search)];
  const ratio =
    dampingRatios(modelAt(believedIn(search))).find((value) => value > 0) ?? SCAN_DAMPING;
  const broad = axes.map(({ role }) => (role === 'damping' ? Math.log(SCAN_DAMPING / ratio) : 0));
  const bent = search
    .axesFor(['bending'])
    .flatMap((i) => BENDING_STARTS.map((share) => broad.with(i, Math.min(share, axes[i].high))));
  return [broad, ...bent].flatMap((form) => {
    const { fitter, whole } = search.fitter(free, form);
    const trials = fitter.along([0], 0, SCAN_STEP).map(whole);
    return trials
      .filter(({ cost }, i) =>
        [-1, 1].every((side) => cost <= (trials[i + side]?.cost ?? Infinity)),
      )
      .sort(byCost)
      .slice(0, STARTS)
      .map(({ point }) => point);
  });
}

/** Distinct minima of the few parameters that bear on the whole structure, best first. */
function roughFits(search: Search): Fit[] {
  const free = search.axesFor([...OVERALL, ...FORM]);
  const fits = valleys(search)
    .map((start) => search.descend(free, start))
    .sort(byCost);
  const gain = Math.abs(search.descend([], believedIn(search)).cost - fits[0].cost);
  return fits
    .filter(
      ({ cost }, i) =>
        i === 0 || (cost > fits[i - 1].cost + 1 && cost <= fits[0].cost + PROMISING * gain),
    )
    .slice(0, STARTS);
}

/** The freer of two fits is taken only if it gains more than chance would. */
function simplest(plain: Fit, freer: Fit): Fit {
  const more = freer.free.length - plain.free.length;
  return more > 0 && 2 * (plain.cost - freer.cost) > chiSquareLimit(more) ? freer : plain;
}

/** Frees the frequency of each mode within the band, and then its damping. */
function withOwnModes(search: Search, shaped: Fit): Fit {
  const { lines, modelAt } = search.family;
  const { eigenvalues } = modelAt(shaped.point).structure.modes;
  const highest = (1.1 * (lines.angles.at(-1) ?? 0)) / lines.step;
  const heard = ({ index, span = 1 }: ModelAxis): boolean =>
    span > 0 && eigenvalues[index] > 0 && eigenvalues[index] <= highest ** 2;
  const free = [...shaped.free, ...search.axesFor(['frequency'], heard)];
  const tuned = search.descend(free, shaped.point, ({ role, deviation }) =>
    role === 'frequency' && deviation > 2 * FREQUENCY_STEP ? FREQUENCY_STEP : undefined,
  );
  const freest = search.descend([...free, ...search.axesFor(['modeDamping'], heard)], tuned.point);
  return [tuned, freest].reduce(simplest, shaped);
}

/**
 * An unknown load can make a peak anywhere, so a mode whose shape is wrong would move to hide that.
 * Where no storeys mend the shapes, the modes keep their own frequencies only if that removes most of the misfit.
 */
function curesForm(search: Search, shaped: Fit, freest: Fit): boolean {
  const { lines } = search.family;
  const [before, after] = [shaped, freest].map(({ point }) => search.misfitAt(point));
  return (
    excessOf(after, lines.noiseIsKnown) < LARGEST_EXCESS ||
    unexplainedShare(after, lines) < unexplainedShare(before, lines) / 2
  );
}

/** The best of the physical parameters alone. It is `settled` where the nearest leaves only noise. */
export function physicalFit(search: Search): { fit: Fit; settled: boolean } {
  const { family, onEvaluation } = search;
  const physical = search.axesFor([...OVERALL, 'zone']);
  const rough = new Search(family.on(family.setup, thinned(family.lines)), onEvaluation);
  const nearby = search.descend(physical, rough.descend(physical, believedIn(search)).point);
  if (leavesOnlyNoise(search.misfitAt(nearby.point), family.lines))
    return { fit: nearby, settled: true };

  const formal = [...physical, ...search.axesFor(FORM)];
  const starts = [...roughFits(rough), nearby].map(({ point }) => rough.descend(formal, point));
  const formed = search.descend(formal, best(starts).point);
  const plain = best([
    nearby,
    search.descend(physical, rough.descend(physical, formed.point).point),
  ]);
  return { fit: simplest(plain, formed), settled: false };
}

/** With the axes of the form free only if they gain more than chance would. */
export function withForm(search: Search, fit: Fit): Fit {
  const form = search.axesFor(FORM);
  const plain = fit.free.filter((i) => !form.includes(i));
  return simplest(search.descend(plain, fit.point), search.descend([...plain, ...form], fit.point));
}

/** With each mode's own frequency and damping, where they are called for and can be trusted. */
export function freestFit(search: Search, shaped: Fit): Fit {
  const freest = withOwnModes(search, shaped);
  const safe = search.family.lines.loads || search.axesFor(['zone']).length > 0;
  return safe || curesForm(search, shaped, freest) ? freest : shaped;
}

/** Physical parameters come first, and only then each mode's own: freed at once, modes cross. */
export function bestFit(search: Search): Fit {
  const { fit, settled } = physicalFit(search);
  return settled ? fit : freestFit(search, fit);
}
