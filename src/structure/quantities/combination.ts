import { displacementWeights, positionOf, scaledWeights } from '../site';
import { EVERY_FORM, type Quantity } from './quantity';

/** A weighted sum of displacements, which is how a finite-element model gives a strain. */
export const combination = {
  name: 'combination',
  unit: '',
  forms: EVERY_FORM,
  fields: ['weights'],
  sensor: { name: 'a combination sensor', code: 'c', stream: 6 },
  weights: (structure, { weights = [] }) =>
    weights.flatMap((term) =>
      scaledWeights(displacementWeights(structure, positionOf(term)), term.weight),
    ),
} satisfies Quantity;
