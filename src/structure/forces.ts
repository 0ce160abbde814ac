// A force as the places that share it, whether it acts at one or is spread over many.
import type { Fault } from '../errors';
import { dot, sum } from '../linalg/vector';
import { evenSample } from '../signals/thin';
import { scaledWeights, type Weights } from './adapter';
import { couplingOf, faultOfDirection, vectorAlongGround } from './ground';
import { faultOfSite, isHeld } from './readings';
import {
  isGround,
  isSited,
  type LoadSite,
  placingField,
  type Site,
  siteFields,
  type WeightedSite,
} from './site';
import type { Structure } from './structure';

/** Each point gets its influence, so that none falls on a rotation or on another direction. */
function overPoints(structure: Structure, load: LoadSite): WeightedSite[] {
  const moved = vectorAlongGround(load, (axis) => couplingOf(structure, axis).influence);
  const total = dot(moved, moved);
  return structure.geometry.nodes.flatMap(({ site }, i) =>
    moved[i] === 0 ? [] : { ...site, weight: moved[i] / total },
  );
}

/** The share of a unit force that each place takes. */
export function sharesOfForce(structure: Structure, load: LoadSite): WeightedSite[] {
  const { spread, direction } = load;
  if (!spread) return [{ ...(load as Site), weight: 1 }];
  if (spread === 'uniform')
    return structure.adapter.evenly?.(direction) ?? overPoints(structure, load);
  const total = sum(spread.map(({ weight }) => weight));
  return spread.map((term) => ({
    ...siteFields({ ...term, direction: term.direction ?? direction }),
    weight: term.weight / total,
  }));
}

/** A degree of freedom may come more than once. */
export const forceWeights = (structure: Structure, load: LoadSite): Weights =>
  sharesOfForce(structure, load).flatMap((term) =>
    scaledWeights(structure.adapter.displacement(term), term.weight),
  );

const MOST_TYPICAL = 3;

/** Where a force acts, or a few of the places that stand for a spread one. */
export const typicalSites = (structure: Structure, load: LoadSite): Site[] =>
  evenSample(sharesOfForce(structure, load), MOST_TYPICAL).map((share) => siteFields(share));

const TAKEN_BY_SUPPORT = 'a support takes all of a force there, so the beam never moves.';

function faultOfSpread(structure: Structure, load: LoadSite): Fault | null {
  if (load.spread === 'uniform') {
    const fault = faultOfDirection(structure, load);
    if (fault) return fault;
    if (structure.geometry.wireframe && !load.direction)
      return { path: ['direction'], cause: 'it is missing.', cure: 'Give x, y or z.' };
  } else {
    for (const [i, term] of sharesOfForce(structure, load).entries()) {
      const fault = faultOfSite(structure, term, 'force');
      if (fault) return { ...fault, path: ['spread', i, ...(fault.path ?? [])] };
    }
  }
  if (forceWeights(structure, load).length > 0) return null;
  return { path: ['spread'], cause: 'the supports take all of it.', cure: 'Move the load.' };
}

/** Why the structure cannot take this load; null if it can. */
export function faultOfLoad(structure: Structure, load: LoadSite): Fault | null {
  if (isGround(load)) return faultOfDirection(structure, load);
  if (load.spread) return faultOfSpread(structure, load);
  const fault = faultOfSite(structure, load, 'force');
  if (fault || !isSited(load) || !isHeld(structure, load as Site)) return fault;
  return { path: [placingField(load)], cause: TAKEN_BY_SUPPORT, cure: 'Move the load.' };
}
