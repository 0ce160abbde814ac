import { localInertia, sectionAt } from '../../kinds/beam/interpolation';
import { positionOf, scaledWeights, type Weights } from '../site';
import type { StructureMatrices } from '../../kinds/building/matrices';
import type { Structure } from '../structure';
import { bendingTimes } from '../../kinds/beam/readings';
import type { Quantity } from './quantity';

/** −EI w‴ */
const inBeam = bendingTimes(3, ({ bendingStiffness }) => -bendingStiffness);

/** The sum of the elastic forces K u on the storey's floor and on those above it. */
function inStorey({ matrices }: Structure, storey: number): Weights {
  const { rows, rowStart, columns, values } = (matrices as StructureMatrices).stiffness;
  const weights = new Float64Array(rows);
  for (let entry = rowStart[storey - 1]; entry < rowStart[rows]; entry++) {
    weights[columns[entry]] += values[entry];
  }
  return [...weights.entries()].filter(([, weight]) => weight !== 0);
}

/** That of storey 1 is the base shear. */
export const shear = {
  name: 'shear',
  unit: 'N',
  customary: { unit: 'kN', factor: 1e-3 },
  forms: ['building', 'beam'],
  ofStorey: true,
  lack: ({ matrices }) => (matrices ? null : 'shear needs the stiffness, which modal data lacks.'),
  weights: (structure, gauge) =>
    structure.beam ? inBeam.weights(structure, gauge) : inStorey(structure, positionOf(gauge)),
  direct: (structure, gauge, load) => (structure.beam ? inBeam.direct(structure, gauge, load) : 0),
  inertial({ beam }, gauge) {
    if (!beam) return undefined;
    const x = positionOf(gauge);
    const [{ weights, ground }, factor] = [
      localInertia(beam, x),
      -sectionAt(beam, x).bendingStiffness,
    ];
    return { weights: scaledWeights(weights, factor), ground: ground * factor };
  },
} satisfies Quantity;
