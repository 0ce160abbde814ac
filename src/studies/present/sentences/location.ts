// Where a load acted, as a result gives it: as data and in words.
import { sum } from '../../../linalg/vector';
import { listed } from '../../../messages';
import { type Geometry, positionIn } from '../../../structure/geometry';
import { siteLabel } from '../../../structure/labels';
import { byPosition, type Site, unsigned } from '../../../structure/site';
import type { Finding } from '../../location';

export interface LoadLocation {
  /** Which load, from 1. */
  load: number;
  /** The position that the estimators use: a floor or point, or metres along a beam. */
  best: number;
  /** Of a framework: `best` and `tie` as nodes with their directions. */
  site?: Site;
  tiedSites?: Site[];
  candidates: (Site & { probability: number })[];
  /** The positions that the readings cannot tell apart from `best`, with it. Empty if there are none. */
  tie: number[];
  /** By how much the evidence was discounted for the model's misfit: 1 for none. */
  temperature: number;
  summary: string;
}

const MOST_NAMED = 5;
/** From this temperature, the words say that the model fits poorly. */
const POOR_FIT = 3;

function placesIn(geometry: Geometry, tie: Site[], all: Site[]): string {
  const [first, last] = [0, -1].map((end) => tie.toSorted(byPosition).at(end) as Site);
  const between = all.filter((site) => byPosition(first, site) <= 0 && byPosition(site, last) <= 0);
  const label = (site: Site): string => siteLabel(geometry, site);
  if (between.length === tie.length && tie.length > 2 && geometry.line && !geometry.names) {
    const { continuous, noun } = geometry.scale;
    return continuous
      ? `places from ${label(first)} to ${label(last)}`
      : `${noun}s ${first.at} to ${last.at}`;
  }
  return tie.length > MOST_NAMED ? `${tie.length} places` : listed(tie.map(label));
}

/** Never 100 %: no model is so sure. */
const chance = (probability: number): string =>
  probability > 0.99 ? 'over 99 %' : `${Math.round(100 * probability)} %`;

export function describeLocation(
  geometry: Geometry,
  { load, best, candidates, temperature }: Finding,
  { loads, sensors }: { loads: number; sensors: number },
): LoadLocation {
  const tied = candidates.filter((candidate) => candidate.tied);
  const tie = tied.length > 1 ? tied.map(({ site }) => site) : [];
  const [subject, place] = [loads > 1 ? `load ${load + 1}` : 'the load', siteLabel(geometry, best)];
  const all = candidates.map(({ site }) => site);
  const sentences = [
    tie.length > 0
      ? `The place of ${subject} is a tie: the readings cannot tell ${placesIn(geometry, tie, all)} apart. The estimates, and their bands, assume ${place}.`
      : `The likeliest place of ${subject} is ${place}, with a probability of ${chance(sum(tied.map(({ probability }) => probability)))}.`,
    sensors <= loads && 'Finding a place takes more sensors than loads.',
    temperature >= POOR_FIT && 'The model fits the readings poorly, which lowers the confidence.',
  ];
  return {
    load: load + 1,
    best: positionIn(geometry, unsigned(best)),
    ...(geometry.wireframe && { site: best, tiedSites: tie }),
    candidates: candidates.map(({ site, probability }) => ({ ...site, probability })),
    tie: tie.map((site) => positionIn(geometry, unsigned(site))),
    temperature,
    summary: sentences.filter(Boolean).join(' '),
  };
}
