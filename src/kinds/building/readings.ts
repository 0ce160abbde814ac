import {
  type Adapter,
  type BareStructure,
  scaledWeights,
  type Weights,
} from '../../structure/adapter';
import type { StructureMatrices } from '../../structure/dynamics';
import type { Gauge } from '../../structure/quantities';
import { positionOf } from '../../structure/site';

/** A floor's displacement less that of the floor below. */
function drift(gauge: Gauge): Weights {
  const dof = positionOf(gauge) - 1;
  const own: Weights = [[dof, 1]];
  return dof > 0 ? [...own, [dof - 1, -1]] : own;
}

const heightOf = ({ geometry }: BareStructure, gauge: Gauge): number =>
  Number(gauge.height ?? geometry.heights?.[positionOf(gauge) - 1]);

/** The sum of the elastic forces K u on the storey's floor and above. That of storey 1 is the base shear. */
function shear({ matrices }: BareStructure, gauge: Gauge): Weights {
  const { rows, rowStart, columns, values } = (matrices as StructureMatrices).stiffness;
  const weights = new Float64Array(rows);
  for (let entry = rowStart[positionOf(gauge) - 1]; entry < rowStart[rows]; entry++) {
    weights[columns[entry]] += values[entry];
  }
  return [...weights.entries()].filter(([, weight]) => weight !== 0);
}

const NO_HEIGHT = { cause: "a drift ratio needs the storey's height.", cure: 'Give height, in m.' };
const NO_STIFFNESS = { cause: 'shear needs the stiffness, which modal data lacks.' };

export const BUILDING_READINGS: Adapter['readings'] = {
  drift: { weights: (_, gauge) => drift(gauge) },
  'drift-ratio': {
    lack: (structure, gauge) => (heightOf(structure, gauge) ? null : NO_HEIGHT),
    weights: (structure, gauge) => scaledWeights(drift(gauge), 1 / heightOf(structure, gauge)),
  },
  shear: { lack: ({ matrices }) => (matrices ? null : NO_STIFFNESS), weights: shear },
};
