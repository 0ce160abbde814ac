// What these sensors cannot determine, and the sensor that would.
import type { Matrix } from '../../linalg/matrix';
import { range, sum } from '../../linalg/vector';
import type { Sensor } from '../../scenario/schema';
import { sameSlot, withFrame } from '../../scenario/sensors';
import { asRecorded, withSensor } from './added-sensor';
import { storeysIn } from './axes';
import { covarianceOf, redundancyOf, storeyDeviations } from './posterior';
import type { CalibrationProblem } from './problem';
import { type Fit, Search } from './search';

export interface Undetermined {
  /** From 1. */
  storeys: number[];
  /** The one more sensor that would tell most, and which of the storeys it would determine. */
  sensor?: Sensor;
  cured?: number[];
}

/** A storey is undetermined if its deviation stays above this: half of what its prior allows. */
const VAGUE = 0.1;
const MOST_FLOORS_TRIED = 4;

const vagueIn = (deviations: number[]): number[] =>
  range(deviations.length, 1).filter((storey) => deviations[storey - 1] > VAGUE);

function sensorsNear(storeys: number[], { sensors }: CalibrationProblem): Sensor[] {
  const count = Math.min(MOST_FLOORS_TRIED, storeys.length);
  const floors = range(count).map((i) => storeys[Math.floor(((i + 0.5) * storeys.length) / count)]);
  return (['acceleration', 'displacement'] as const)
    .flatMap((kind) => floors.map((at) => ({ kind, at })))
    .filter((sensor) => !sensors.some((other) => sameSlot(sensor, other as Sensor)));
}

export function undeterminedIn(
  problem: CalibrationProblem,
  search: Search,
  fit: Fit,
  covariance: Matrix,
): Undetermined | undefined {
  const { family, onEvaluation } = search;
  const { axes, lines } = family;
  const count = storeysIn(problem.believed.structure);
  const storeys = vagueIn(storeyDeviations(axes, count, covariance));
  if (storeys.length === 0) return undefined;

  const misfit = search.misfitAt(fit.point);
  const linesWith = withSensor(search, fit, asRecorded(search, fit));
  const deviationsWith = (sensor: Sensor): number[] => {
    const added = withFrame(sensor);
    const more = linesWith(family.modelAt(fit.point), { ...problem, sensors: [added] });
    const wider = more
      ? family.on({ ...problem, sensors: [...problem.sensors, added] }, more)
      : family;
    return storeyDeviations(
      axes,
      count,
      covarianceOf(new Search(wider, onEvaluation), fit, redundancyOf(misfit, lines)),
    );
  };
  const trials = sensorsNear(storeys, problem).map((sensor) => {
    const deviations = deviationsWith(sensor);
    const left = vagueIn(deviations);
    const cured = storeys.filter((storey) => !left.includes(storey));
    return { sensor, cured, spread: sum(storeys.map((storey) => deviations[storey - 1] ** 2)) };
  });
  const [{ sensor, cured } = { sensor: undefined, cured: [] }] = trials.sort(
    (a, b) => b.cured.length - a.cured.length || a.spread - b.spread,
  );
  return cured.length > 0 ? { storeys, sensor, cured } : { storeys };
}
