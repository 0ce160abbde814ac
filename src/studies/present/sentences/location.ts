// Where a load acted, as a result gives it: as data and in words.
import { sum } from '../../../linalg/vector';
import { pointLabel } from '../../../structure/labels';
import { type Place, placeAt } from '../../../structure/site';
import type { Structure } from '../../../structure/structure';
import type { Finding } from '../../location';

export interface LoadLocation {
  /** Which load, from 1. */
  load: number;
  /** The position that the estimators use: a floor or point, or metres along a beam. */
  best: number;
  candidates: (Place & { probability: number })[];
  /** The positions that the readings cannot tell apart from `best`, with it. Empty if there are none. */
  tie: number[];
  /** By how much the evidence was discounted for the model's misfit: 1 for none. */
  temperature: number;
  summary: string;
}

const MOST_NAMED = 5;
/** From this temperature, the words say that the model fits poorly. */
const POOR_FIT = 3;

function placesIn(structure: Structure, tie: number[], all: number[]): string {
  const [first, last] = [Math.min(...tie), Math.max(...tie)];
  const isRun =
    all.filter((position) => position >= first && position <= last).length === tie.length;
  if (isRun && tie.length > 2 && structure.form !== 'points' && !structure.names) {
    return structure.form === 'beam'
      ? `places from ${pointLabel(structure, first)} to ${pointLabel(structure, last)}`
      : `floors ${first} to ${last}`;
  }
  if (tie.length > MOST_NAMED) return `${tie.length} places`;
  return new Intl.ListFormat('en-GB').format(
    tie.map((position) => pointLabel(structure, position)),
  );
}

/** Never 100 %: no model is so sure. */
const chance = (probability: number): string =>
  probability > 0.99 ? 'over 99 %' : `${Math.round(100 * probability)} %`;

export function describeLocation(
  structure: Structure,
  { load, best, candidates, temperature }: Finding,
  { loads, sensors }: { loads: number; sensors: number },
): LoadLocation {
  const tied = candidates.filter((candidate) => candidate.tied);
  const tie = tied.length > 1 ? tied.map(({ position }) => position) : [];
  const [subject, place] = [
    loads > 1 ? `load ${load + 1}` : 'the load',
    pointLabel(structure, best),
  ];
  const all = candidates.map(({ position }) => position);
  const sentences = [
    tie.length > 0
      ? `The place of ${subject} is a tie: the readings cannot tell ${placesIn(structure, tie, all)} apart. The estimates, and their bands, assume ${place}.`
      : `The likeliest place of ${subject} is ${place}, with a probability of ${chance(sum(tied.map(({ probability }) => probability)))}.`,
    sensors <= loads && 'Finding a place takes more sensors than loads.',
    temperature >= POOR_FIT && 'The model fits the readings poorly, which lowers the confidence.',
  ];
  return {
    load: load + 1,
    best,
    candidates: candidates.map(({ position, probability }) => ({
      ...placeAt(structure, position),
      probability,
    })),
    tie,
    temperature,
    summary: sentences.filter(Boolean).join(' '),
  };
}
