import { positionOf, scaledWeights, type Weights } from '../../structure/site';
import type { Structure } from '../../structure/structure';
import type { Gauge, Quantity } from '../../structure/quantities/quantity';

/** A floor's displacement less that of the floor below. */
export const drift = {
  name: 'drift',
  unit: 'm',
  customary: { unit: 'mm', factor: 1e3 },
  forms: ['building'],
  ofStorey: true,
  sensor: { name: 'a drift sensor', code: 'r', stream: 3 },
  weights(_: Structure, gauge: Gauge): Weights {
    const dof = positionOf(gauge) - 1;
    return dof > 0
      ? [
          [dof, 1],
          [dof - 1, -1],
        ]
      : [[dof, 1]];
  },
} satisfies Quantity;

const heightOf = ({ heights }: Structure, gauge: Gauge): number | undefined =>
  gauge.height ?? heights?.[positionOf(gauge) - 1];

export const driftRatio = {
  name: 'drift ratio',
  unit: 'm/m',
  customary: { unit: '%', factor: 100 },
  forms: ['building'],
  ofStorey: true,
  fields: ['height'],
  lack: (structure, gauge) =>
    heightOf(structure, gauge)
      ? null
      : "a drift ratio needs the storey's height. Give height, in m.",
  weights: (structure, gauge) =>
    scaledWeights(drift.weights(structure, gauge), 1 / Number(heightOf(structure, gauge))),
} satisfies Quantity;
