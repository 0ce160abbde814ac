// How a scenario says where a load, a sensor or an output is.
import { z } from 'zod';
import { fail } from '../../errors';
import { name, nonNegative, point, vector } from '../../fields';
import { sum } from '../../linalg/vector';
import type { Path } from '../../messages';
import { areParallel, AXES, SIGNED_AXES } from '../../structure/direction';
import {
  isGround,
  isSited,
  type LoadSite,
  placingField,
  sameSite,
  type WeightedSite,
} from '../../structure/site';
import { hasNoPlace } from './locate';

/** Only a number is left once `moveNamesToNodes` has run. */
export const pointOrName = z.union([point, name]) as z.ZodType<number, number | string>;

/** The fields of a `Site`. */
export const place = {
  at: pointOrName.optional(),
  x: nonNegative.optional(),
  node: name.optional(),
  member: name.optional(),
  along: z.number().min(0).max(1).optional(),
  direction: z.union([z.enum(SIGNED_AXES), vector]).optional(),
};

const weightedPlace = z.strictObject({ ...place, weight: z.number() });

export const weightedPlaces = (most: number): z.ZodArray<typeof weightedPlace> =>
  z.array(weightedPlace).min(1).max(most);

/** A point's name goes where a node's does, anywhere within a value that has just been parsed. */
export function moveNamesToNodes(value: unknown): void {
  if (!value || typeof value !== 'object') return;
  const site = value as { at?: unknown; node?: string; kind?: string; weight?: number };
  const isLoad = site.kind === undefined && site.weight === undefined;
  if (typeof site.at === 'string' && !(isLoad && site.at === 'ground') && site.node === undefined) {
    site.node = site.at;
    delete site.at;
  }
  Object.values(value).forEach(moveNamesToNodes);
}

export function checkPlace(site: LoadSite, field: Path): void {
  const [first, second] = (['at', 'x', 'node', 'member'] as const).filter(
    (one) => site[one] !== undefined,
  );
  if (!first) {
    fail(
      [...field, 'at'],
      'it is missing.',
      'Give the floor or point; on a beam give x, in metres; and on a framework a node or a member.',
    );
  }
  if (second) fail([...field, second], `give it or ${first}, not both.`);
  if (site.along !== undefined && first !== 'member')
    fail([...field, 'along'], 'it is a place on a member, and none is named.', 'Remove it.');
}

/** Weights whose sum is below this share of their sizes' cancel. */
const CANCELLED = 1e-9;

function checkShares(shares: WeightedSite[], field: Path): void {
  shares.forEach((share, i) => checkPlace(share, [...field, i]));
  const weights = shares.map(({ weight }) => weight);
  if (Math.abs(sum(weights)) > CANCELLED * sum(weights.map(Math.abs))) return;
  fail(
    field,
    'its weights add up to zero, so no total can be shared by them.',
    'On a framework, turn a share round by its direction instead.',
  );
}

/** Whether two loads differ at most in their sign. The ground's usual direction counts as x. */
export function coincide(a: LoadSite, b: LoadSite): boolean {
  const [first, second] = [a, b].map((load) => ({ ...load, direction: undefined }));
  return sameSite(first, second) && areParallel(a.direction ?? 'x', b.direction ?? 'x');
}

export function checkLoadPlace(
  load: Parameters<typeof hasNoPlace>[0],
  earlier: LoadSite[],
  field: Path,
): void {
  if (hasNoPlace(load)) return;
  if (!load.spread) checkPlace(load, field);
  else if (isSited(load))
    fail(
      [...field, placingField(load)],
      'the spread says where it acts.',
      'Remove one of the two.',
    );
  else if (load.spread !== 'uniform') checkShares(load.spread, [...field, 'spread']);
  if (earlier.some((other) => coincide(other, load))) {
    fail(
      [...field, placingField(load)],
      'another load acts there, and no sensor could tell the two apart.',
      'Move one.',
    );
  }
  if (isGround(load) && earlier.filter(isGround).length === AXES.length)
    fail([...field, 'direction'], 'the ground moves in three directions at most.', 'Remove one.');
}
