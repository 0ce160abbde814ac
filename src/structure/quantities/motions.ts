import { displacementWeights, positionOf } from '../site';
import { EVERY_FORM, type Quantity } from './quantity';

const ofPoint = {
  forms: EVERY_FORM,
  weights: (structure, gauge) => displacementWeights(structure, positionOf(gauge)),
} satisfies Partial<Quantity>;

export const displacement = {
  ...ofPoint,
  name: 'displacement',
  unit: 'm',
  customary: { unit: 'mm', factor: 1e3 },
  sensor: { name: 'a displacement sensor', code: 'd', stream: 0 },
} satisfies Quantity;

export const velocity = {
  ...ofPoint,
  name: 'velocity',
  unit: 'm/s',
  sensor: { name: 'a velocity sensor', code: 'v', stream: 1 },
  rate: 1,
} satisfies Quantity;

export const acceleration = {
  ...ofPoint,
  name: 'acceleration',
  unit: 'm/s²',
  sensor: { name: 'an accelerometer', code: 'a', stream: 2 },
  rate: 2,
} satisfies Quantity;
