// What a sensor in each free slot would gain, what each placed one is worth, and how well each part is known.
import { batchesOf } from '../../../linalg/vector';
import type { Message } from '../../../messages';
import type { StudyInput } from '../../../scenario/files';
import type { PlacementRequest } from '../../../scenario/placement';
import { evenSample } from '../../../signals/thin';
import { atEach, type Output, sitesFor } from '../../../structure/quantities';
import { type Site, siteKey, siteOf } from '../../../structure/site';
import { requireOutputs } from '../../prepare/loaded-structure';
import { isStill, outputPeaks } from '../../prepare/truth';
import {
  type Candidate,
  candidatesFor,
  type Layout,
  overlaps,
  sensorsOf,
} from '../layouts/candidates';
import { type LoadCase, prepareCases } from '../criterion';
import { placesIn } from '../design-case';
import { afterEachLoss, type Aim } from '../search/judge';
import { kindKnown } from './known';
import { presentLayout } from '../layouts/own-layout';
import { loadedPoints } from '../points';
import { aimsOf, effortFor } from '../prediction/scoring';
import { Screen } from '../spectra/screen';
import { Screening } from '../spectra/screening';
import { outputTargets } from '../spectra/targets';
import type { PlacementMap } from '../types';
import { withLatent } from '../search/workbench';

/** The share of a search's effort that the map may take, if the exact prediction is to draw it. */
const EXACT_SHARE = 0.006;
/** At most so many slots and parts are shaded, on the right model and in doubt, and so many are worked out together. */
const MOST = { sure: 3000, doubtful: 900 };
const BATCH = 300;

function knownIn(
  { design, criterion }: LoadCase,
  layout: Layout,
  doubt: number,
  most: number,
): Map<string, { output: Output; error: number }> {
  const {
    truth,
    structure: { geometry },
  } = design;
  const kind = kindKnown(geometry);
  const parts = atEach(evenSample(sitesFor(geometry, kind), most), { kind });
  const peaks = outputPeaks(truth, parts);
  const moving = parts.flatMap((output, i) =>
    isStill(truth, output, peaks[i]) ? [] : { output, peak: peaks[i] },
  );
  const sensors = sensorsOf(layout);
  const errors = batchesOf(moving, BATCH).flatMap((some) => [
    ...new Screen(design, criterion, sensors, doubt, outputTargets(design, some)).errors([
      [...sensors.keys()],
    ])[0],
  ]);
  return new Map(moving.map(({ output }, i) => [siteKey(output), { output, error: errors[i] }]));
}

/** Whole places, evenly through the structure's, and those that are `named`. */
function sampleOf(candidates: Candidate[], named: Site[], most: number): Candidate[] {
  if (candidates.length <= most) return candidates;
  const placeOf = ({ sites: [{ node, member, ...site }] }: Pick<Candidate, 'sites'>): string =>
    node ?? member ?? siteKey(site);
  const places = [...new Set(candidates.map(placeOf))];
  const kept = new Set([
    ...evenSample(places, Math.floor((most * places.length) / candidates.length)),
    ...named.map((site) => placeOf({ sites: [site] })),
  ]);
  return candidates.filter((one) => kept.has(placeOf(one)));
}

export async function placementMap(
  input: StudyInput,
  request: PlacementRequest = {},
): Promise<PlacementMap> {
  const given = await prepareCases(input, request);
  const [{ design }] = given;
  const { doubt = 0 } = request;
  requireOutputs(design.structure, ['sensors'], design.scenario.sensors);
  const present = presentLayout({ cases: given, request });
  const open = candidatesFor(
    given.map((one) => one.design),
    { ...request, keep: false },
  ).filter((one) => !overlaps(present, one));
  const most = MOST[doubt > 0 ? 'doubtful' : 'sure'];
  const free = sampleOf(
    open,
    [...loadedPoints(design), ...placesIn(design, request, 'fixed')],
    most,
  );

  const own = [present, ...afterEachLoss(present)];
  const grown = (some: Candidate[]): Layout[] => some.map((one) => [...present, one]);
  const isCheap =
    doubt === 0 &&
    present.length > 0 &&
    (own.length + free.length) * given.length <= EXACT_SHARE * effortFor(design);
  const exact = isCheap
    ? await aimsOf({ input, request, cases: given }, [...own, ...grown(free)].map(sensorsOf))
    : [null];
  // Where the method refuses the layout, `latent` shows the way to one that it can use.
  const cases = given.map(withLatent);
  const [first = [], ...others] = batchesOf(free, BATCH);
  const screened = (some: Candidate[], layouts: Layout[] = []): Aim[] =>
    new Screening(cases, [...present, ...some], doubt).aims([...layouts, ...grown(some)]);
  const aims = exact[0]
    ? exact
    : [...screened(first, own), ...others.flatMap((some) => screened(some))];
  const [aim, ...changed] = aims;
  const known = cases
    .map((one) => knownIn(one, present, doubt, most))
    .reduce((worst, other) => {
      for (const [key, part] of other)
        if (part.error > (worst.get(key)?.error ?? 0)) worst.set(key, part);
      return worst;
    });
  const { geometry } = design.structure;
  const parts = sitesFor(geometry, kindKnown(geometry)).length;
  const notes: Message[] = [
    ...(free.length < open.length
      ? [`Only ${free.length} of the ${open.length} free slots are tried.`]
      : []),
    ...(parts > most
      ? [`Only ${most} of the ${parts} parts are judged for how well they are known.`]
      : []),
  ];
  return {
    measure: exact[0] ? 'prediction' : 'spectra',
    slots: [...present, ...free].map(({ sensors, price }, i) => ({
      sensors,
      price,
      placed: i < present.length,
      factor: changed[i] === null ? null : changed[i] / Number(aim),
    })),
    known: [...known.values()].map(({ output, error }) => ({ site: siteOf(output), error })),
    notes,
  };
}
