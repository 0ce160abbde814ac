// What can be read from a structure's motion. Each is linear in it.
import { type Geometry, sitesOf } from './geometry';
import { type Site, type WeightedSite, withoutSite } from './site';

/** Of a beam. A positive force presses on the top, and so pushes a level beam down. */
export const FACES = ['top', 'bottom'] as const;
export type Face = (typeof FACES)[number];

/** Where and how a quantity is taken: all of a sensor or an output but its kind. */
export interface Gauge extends Site {
  /** For acceleration only. It is relative to the ground unless this says not. */
  frame?: 'relative' | 'absolute';
  /** For a strain or a stress only. Left out, a beam's is the top's, and a member's that at its centre. */
  face?: Face;
  /** On a member only: whether it is of the bending that `weakInertia` resists. */
  weak?: boolean;
  /** For a combination only. */
  weights?: WeightedSite[];
  /** For stress only, in Pa. */
  modulus?: number;
  /** For a drift ratio only, in m. */
  height?: number;
}

interface Quantity {
  /** In lower case, for a sentence. */
  name: string;
  /** In SI, as people write it. Empty where the user's own weights decide it. */
  unit: string;
  /** The unit in which engineers read it, and how many of that make the SI one. */
  customary?: { unit: string; factor: number };
  /** Whether every structure has it. Otherwise an adapter may, and `foundOn` says in words which do. */
  isUniversal?: boolean;
  foundOn?: string;
  /** Whether it belongs to a storey, and not to the floor above it. */
  ofStorey?: boolean;
  /** Whether, on a framework, it belongs to a member and not to a node. */
  ofMember?: boolean;
  /** The fields of a gauge that it alone takes. With `weights` it has no place of its own. */
  fields?: (keyof Gauge)[];
  /** Left out where no sensor reads it. */
  sensor?: {
    /** With its article. */
    name: string;
    /** One letter, as in the layout `d3 a1`. */
    code: string;
    /** Tells its noise from that of other kinds. Links depend on it. */
    stream: number;
  };
  /** How often the weighted sum of displacements is differentiated in time. */
  rate?: 1 | 2;
}

// prettier-ignore
const ROWS = {
  displacement: { name: 'displacement', unit: 'm', customary: { unit: 'mm', factor: 1e3 }, isUniversal: true, sensor: { name: 'a displacement sensor', code: 'd', stream: 0 } },
  velocity: { name: 'velocity', unit: 'm/s', isUniversal: true, rate: 1, sensor: { name: 'a velocity sensor', code: 'v', stream: 1 } },
  acceleration: { name: 'acceleration', unit: 'm/s²', isUniversal: true, rate: 2, sensor: { name: 'an accelerometer', code: 'a', stream: 2 } },
  drift: { name: 'drift', unit: 'm', customary: { unit: 'mm', factor: 1e3 }, foundOn: 'a building', ofStorey: true, sensor: { name: 'a drift sensor', code: 'r', stream: 3 } },
  'drift-ratio': { name: 'drift ratio', unit: 'm/m', customary: { unit: '%', factor: 100 }, foundOn: 'a building', ofStorey: true, fields: ['height'] },
  strain: { name: 'strain', unit: 'm/m', customary: { unit: 'µm/m', factor: 1e6 }, foundOn: 'a beam or a framework', ofMember: true, fields: ['face', 'weak'], sensor: { name: 'a strain gauge', code: 's', stream: 5 } },
  tilt: { name: 'tilt', unit: 'rad', customary: { unit: 'mrad', factor: 1e3 }, foundOn: 'a beam', sensor: { name: 'a tilt sensor', code: 't', stream: 4 } },
  axial: { name: 'axial force', unit: 'N', customary: { unit: 'kN', factor: 1e-3 }, foundOn: 'a framework', ofMember: true },
  moment: { name: 'bending moment', unit: 'N·m', customary: { unit: 'kN·m', factor: 1e-3 }, foundOn: 'a beam or a framework', ofMember: true, fields: ['weak'] },
  shear: { name: 'shear', unit: 'N', customary: { unit: 'kN', factor: 1e-3 }, foundOn: 'a building, a beam or a framework', ofStorey: true, ofMember: true, fields: ['weak'] },
  stress: { name: 'stress', unit: 'Pa', customary: { unit: 'MPa', factor: 1e-6 }, foundOn: 'a beam or a framework', ofMember: true, fields: ['modulus', 'face', 'weak'] },
  combination: { name: 'combination', unit: '', isUniversal: true, fields: ['weights'], sensor: { name: 'a combination sensor', code: 'c', stream: 6 } },
} satisfies Record<string, Quantity>;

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
export const isMotion = (kind: string): kind is Motion => MOTIONS.includes(kind as Motion);

/** One quantity, taken at one place. */
export interface Output extends Gauge {
  kind: QuantityKind;
}

export const hasPlace = (kind: QuantityKind): boolean =>
  !QUANTITIES[kind].fields?.includes('weights');

export const hasFace = (kind: QuantityKind): boolean =>
  QUANTITIES[kind].fields?.includes('face') ?? false;
/** A steady load leaves no velocity and no acceleration. */
export const feelsSteadyLoad = (kind: QuantityKind): boolean => !QUANTITIES[kind].rate;

/** The same output at each of the sites. */
export function atEach(sites: readonly Site[], output: Output): Output[] {
  const unplaced = withoutSite(output);
  return sites.map((site) => ({ ...unplaced, ...site }));
}

/** Where a quantity is usually taken: on each of a framework's members, or at each node. */
export function sitesFor(geometry: Geometry, kind: QuantityKind): Site[] {
  const members = QUANTITIES[kind].ofMember ? geometry.wireframe?.members : undefined;
  return members?.map(({ name }) => ({ member: name })) ?? sitesOf(geometry);
}
