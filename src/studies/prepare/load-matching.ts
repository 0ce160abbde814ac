// Nothing in the readings says which located load is which, so the search numbers them by place. To
// be scored and named, each of the scenario's loads is then given the place that is its own.
import { multiply } from '../../linalg/dense';
import { column, generate, transpose } from '../../linalg/matrix';
import { respond } from '../../linalg/response';
import { range, sum } from '../../linalg/vector';
import { cosine } from '../../signals/statistics';
import { outputMatrix } from '../../structure/outputs';
import { distanceBetween, includesSite, type Site } from '../../structure/site';
import { distanceAmong, type Finding } from '../location';
import { candidatesOf } from './candidates';
import type { Recordings } from './inputs/measurements';
import type { LoadedStructure } from './loaded-structure';

/** For each of the scenario's loads, its number in the search, from 0. */
export type LoadOrder = number[];
type Mismatch = (order: LoadOrder) => number;

/** How far the true places are from the found ones. A square root favours exact matches. */
function byPlace({ structure }: LoadedStructure, truth: Site[], findings: Finding[]): Mismatch {
  const distance = (a: Site, b: Site): number =>
    Math.sqrt(
      structure.geometry.line ? distanceBetween(a, b) : distanceAmong(structure, [a, b])(0, 1),
    );
  const from = (place: Site, { best, candidates }: Finding): number =>
    distance(place, best) +
    Math.min(...candidates.filter(({ tied }) => tied).map((one) => distance(place, one.site)));
  const table = new Map(
    findings.map(({ load }) => [
      load,
      new Map(findings.map((found) => [found.load, from(truth[load], found)])),
    ]),
  );
  return (order) => sum(findings.map(({ load }) => table.get(load)?.get(order[load]) ?? 0));
}

/** How unlike the readings are to the response to the recorded loads, each at the place it is given. */
function byResponse(
  { model, transition, rows, setup: { sensors } }: LoadedStructure,
  { loads, sensors: readings }: Recordings,
): Mismatch {
  const toSensors = transpose(outputMatrix(model, sensors));
  return (order) => {
    const recorded = order.map((_, j) => loads[order.indexOf(j)]);
    const forces = generate(rows + 1, loads.length, (k, j) => recorded[j]?.[k - 1] || 0);
    const predicted = multiply(respond(transition, forces), toSensors);
    const likeness = readings.map((values, j) => {
      const present = (_: number, k: number): boolean => !Number.isNaN(values[k]);
      const used = !sensors[j].holdOut;
      return (used && cosine(values.filter(present), column(predicted, j).filter(present))) || 0;
    });
    return -sum(likeness.map((value) => value ** 2));
  };
}

/** Passes places around among two or three loads, for as long as that lowers the mismatch. */
function bestOrder(start: LoadOrder, sought: number[], mismatch: Mismatch): LoadOrder {
  const moved = (order: LoadOrder, cycle: number[]): LoadOrder =>
    order.map((own, j) =>
      cycle.includes(j) ? order[cycle[(cycle.indexOf(j) + 1) % cycle.length]] : own,
    );
  const pairs = sought.flatMap((a) => sought.filter((b) => b > a).map((b) => [a, b]));
  const triples = pairs.flatMap(([a, b]) =>
    sought.filter((c) => c > a && c !== b).map((c) => [a, b, c]),
  );
  let [order, least] = [start, mismatch(start)];
  for (let before; before !== order;) {
    before = order;
    for (const cycle of [...pairs, ...triples]) {
      const tried = moved(order, cycle);
      const cost = mismatch(tried);
      if (cost < least) [order, least] = [tried, cost];
    }
  }
  return order;
}

/**
 * By the true places of a simulation, or by the loads that were recorded. A load is never given a
 * place outside its own candidates. `found` has its loads where the search put them.
 */
export function loadOrderOf(
  found: LoadedStructure,

  findings: Finding[],
): LoadOrder {
  const { truth, recordings, model, setup } = found;
  const [asFound, sought] = [range(model.loads.length), findings.map(({ load }) => load)];
  const mismatch = truth
    ? byPlace(found, truth.model.loads as Site[], findings)
    : recordings && sought.some((j) => recordings.loads[j])
      ? byResponse(found, recordings)
      : undefined;
  if (!mismatch || sought.length < 2) return asFound;
  const { structure } = found;
  const candidates = candidatesOf(structure, setup.loads);
  // On a beam, a load that may be anywhere is found between its candidates.
  const isFree = (j: number): boolean =>
    setup.loads[j].locate === true && structure.geometry.scale.continuous;
  const isAllowed = (order: LoadOrder): boolean =>
    sought.every((j) => isFree(j) || includesSite(candidates[j] as Site[], model.loads[order[j]]));
  return bestOrder(asFound, sought, (order) => (isAllowed(order) ? mismatch(order) : Infinity));
}
