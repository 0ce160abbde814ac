// A fit, as the result reports it.
import type { Matrix } from '../../linalg/matrix';
import { dot } from '../../linalg/vector';
import { dampingRatios } from '../../structure/adjust';
import { frequenciesOf } from '../../structure/dynamics';
import type { DampedStructure } from '../../structure/structure';
import { type Role, storeysIn, storeyWeights } from './axes';
import type { StoreyGroup } from './groups';
import type { PartsSummary } from './parts/found';
import { deviationOf, storeyDeviations } from './posterior';
import type { CalibrationProblem, Family } from './problem';
import type { Fit } from './search';
import type { Undetermined } from './undetermined';
import type { BeforeAfter } from './verdict';

/** A number that was fitted. `deviation` is that of its logarithm where it is a factor. */
export interface FittedParameter {
  name: Role;
  /** Which zone or mode, from 1. */
  index?: number;
  /** Which section, group or member. */
  part?: string;
  value: number;
  deviation: number;
}

/** What `run --json` and `calibrate --json` say of a calibration, applied or not. */
export interface CalibrationSummary extends Partial<PartsSummary> {
  applied: boolean;
  reasons: string[];
  /** In Hz. */
  frequencies: BeforeAfter<number[]>;
  dampingRatios: number[];
  /** For each storey of a frame: the whole factor, and the standard deviation of its logarithm. */
  stiffness: { factor: number; deviation: number }[];
  /** The same frame in the groups of storeys that the sensors can tell apart, lowest first. */
  groups: StoreyGroup[];
  /** The storeys, from 1, that are clearly weaker than the rest, against the believed model. */
  weakened: number[];
  /** The weakened storeys that can also be told from their neighbours. */
  singledOut: number[];
  parameters: FittedParameter[];
  /** The RMS of what the model cannot explain, over that of the readings. */
  unexplained: BeforeAfter;
  loadError?: BeforeAfter;
  undetermined?: Undetermined;
  seconds: number;
}

function parametersOf(family: Family, { point, free }: Fit, covariance: Matrix): FittedParameter[] {
  const { axes } = family;
  return free
    .toSorted((a, b) => a - b)
    .map((i) => {
      const { role: name, index, part } = axes[i];
      const only = axes.map((_, j) => Number(j === i));
      if (name === 'lag') {
        return {
          name,
          value: family.lagAt(point),
          deviation: family.lagAt(only) * deviationOf(only, covariance),
        };
      }
      // The axis of mass moves the stiffness with it.
      const weights =
        name === 'stiffness'
          ? axes.map(({ role }) => Number(role === name || role === 'mass'))
          : only;
      const value = dot(weights, point);
      return {
        name,
        ...(['zone', 'frequency', 'modeDamping'].includes(name) && { index: index + 1 }),
        ...(part && { part: part.name }),
        value: name === 'bending' || name === 'dampingSlope' ? value : Math.exp(value),
        deviation: deviationOf(weights, covariance),
      };
    });
}

export function fittedValues(
  { believed, reduction }: CalibrationProblem,
  fitted: DampedStructure,
  { family, fit, covariance }: { family: Family; fit: Fit; covariance: Matrix },
): Pick<CalibrationSummary, 'frequencies' | 'dampingRatios' | 'stiffness' | 'parameters'> {
  const kept = (values: ArrayLike<number>): number[] =>
    Array.from(values).slice(0, reduction.modes);
  const hertz = ({ structure }: DampedStructure): number[] => kept(frequenciesOf(structure));
  const storeys = storeysIn(believed.structure);
  return {
    frequencies: { before: hertz(believed), after: hertz(fitted) },
    dampingRatios: kept(dampingRatios(fitted)),
    stiffness: storeyDeviations(family.axes, storeys, covariance).map((deviation, storey) => ({
      factor: Math.exp(dot(storeyWeights(family.axes, storey, storeys), fit.point)),
      deviation,
    })),
    parameters: parametersOf(family, fit, covariance),
  };
}
