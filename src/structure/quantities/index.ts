import type { Fault } from '../../errors';
import { faultOfPlace, placeAt } from '../site';
import type { Form, Structure } from '../structure';
import { moment, strain, stress, tilt } from '../../kinds/beam/readings';
import { combination } from './combination';
import { drift, driftRatio } from '../../kinds/building/readings';
import { acceleration, displacement, velocity } from './motions';
import type { Gauge, Quantity } from './quantity';
import { shear } from './shear';

const ROWS = {
  displacement,
  velocity,
  acceleration,
  drift,
  'drift-ratio': driftRatio,
  strain,
  tilt,
  moment,
  shear,
  stress,
  combination,
};

export type QuantityKind = keyof typeof ROWS;
export type SensorKind = {
  [Kind in QuantityKind]: (typeof ROWS)[Kind] extends { sensor: object } ? Kind : never;
}[QuantityKind];

/** The schema, the page and the command line all follow from this table, in this order. */
export const QUANTITIES: Record<QuantityKind, Quantity> &
  Record<SensorKind, Required<Pick<Quantity, 'sensor'>>> = ROWS;

export const QUANTITY_KINDS = Object.keys(ROWS) as QuantityKind[];
export const SENSOR_KINDS = QUANTITY_KINDS.filter(
  (kind) => QUANTITIES[kind].sensor,
) as SensorKind[];

/** What every point has, and every history holds. */
export const MOTIONS = ['displacement', 'velocity', 'acceleration'] as const;
export type Motion = (typeof MOTIONS)[number];

/** One quantity, taken at one place. */
export interface Output extends Gauge {
  kind: QuantityKind;
}

export const hasPlace = (kind: QuantityKind): boolean =>
  !QUANTITIES[kind].fields?.includes('weights');

const FORM_NAMES: Record<Form, string> = {
  building: 'a building',
  beam: 'a beam',
  points: 'a model of points',
};

/** Why the structure cannot give this output; null if it can. */
export function faultOfOutput(structure: Structure, output: Output): Fault | null {
  const { name, forms, lack } = QUANTITIES[output.kind];
  if (!forms.includes(structure.form)) {
    return {
      path: ['kind'],
      cause: `${FORM_NAMES[structure.form]} has no ${name}, as ${forms.map((form) => FORM_NAMES[form]).join(' or ')} does.`,
      cure: 'Use a combination of displacements instead.',
    };
  }
  for (const [i, term] of (output.weights ?? []).entries()) {
    const fault = faultOfPlace(structure, term);
    if (fault) return { ...fault, path: ['weights', i, ...(fault.path ?? [])] };
  }
  const misplaced = faultOfPlace(structure, output);
  const lacking = misplaced ? null : lack?.(structure, output);
  return misplaced ?? (lacking ? { path: ['kind'], cause: lacking } : null);
}

/** The kinds of sensor that can be put on any point of the structure. */
export function sensorKindsOn(structure: Structure): SensorKind[] {
  const place = placeAt(structure, structure.points[0]);
  return SENSOR_KINDS.filter(
    (kind) => hasPlace(kind) && !faultOfOutput(structure, { kind, ...place }),
  );
}

/** Those that are proposed unasked. A drift sensor needs a frame across its storey, so it is not. */
export function usualSensorKinds(structure: Structure): SensorKind[] {
  return sensorKindsOn(structure).filter((kind) => !QUANTITIES[kind].ofStorey);
}

/** The same output at each of the structure's points. */
export function atEveryPoint(structure: Structure, output: Output): Output[] {
  return structure.points.map((position) => ({ ...output, ...placeAt(structure, position) }));
}
