import { z } from 'zod';
import { modeCount, oneOrList, positive } from '../../fields';
import { LIMITS } from '../../limits';
import type { Damping } from '../../structure/dynamics';
import { type Geometry, pointGeometry } from '../../structure/geometry';
import { faultOfLists, perPart, structureKind } from '../kind';
import { asFloors, BUILDING_ADAPTER, frameBlueprint } from './adapter';
import { STOREY_HEIGHT, TOWER_STOREYS } from './tower-size';

export const PAPER_DAMPING: Damping = { kind: 'rayleigh', alpha: 0.01, beta: 0.01 };

const schema = z.strictObject({
  kind: z.literal('shear-frame'),
  storeys: z.int().min(1).max(LIMITS.degreesOfFreedom).optional(),
  mass: oneOrList(positive).default(625e3),
  stiffness: oneOrList(positive).default(1e9),
  /** Of each storey, in m. Only drift ratios need it. */
  height: oneOrList(positive).optional(),
  modes: modeCount.optional(),
});

export function storeyCount({ storeys, mass, stiffness }: z.output<typeof schema>): number {
  return storeys ?? [mass, stiffness].find(Array.isArray)?.length ?? 8;
}

export const shearFrameKind = structureKind({
  name: 'Shear frame',
  schema,
  example: { kind: 'shear-frame', storeys: 8, mass: 625e3, stiffness: 1e9 },
  usualDamping: PAPER_DAMPING,
  size: storeyCount,
  geometry: (spec) => asFloors(pointGeometry(storeyCount(spec))),
  fault(spec) {
    const [storeys, { mass, stiffness, height }] = [storeyCount(spec), spec];
    if (storeys <= LIMITS.degreesOfFreedom)
      return faultOfLists({ mass, stiffness, height }, storeys, 'storey');
    return {
      cause: `it lists ${storeys} storeys, and the limit is ${LIMITS.degreesOfFreedom}. Give fewer.`,
    };
  },
  build(spec) {
    const perStorey = (values: number | number[]): number[] => perPart(values, storeyCount(spec));
    const frame = { mass: perStorey(spec.mass), stiffness: perStorey(spec.stiffness) };
    return frameBlueprint(frame, spec.height === undefined ? undefined : perStorey(spec.height));
  },
});

const towerGeometry = (): Geometry => ({
  ...asFloors(pointGeometry(TOWER_STOREYS), perPart(STOREY_HEIGHT, TOWER_STOREYS)),
  subject: 'tower',
});

export const towerKind = structureKind({
  name: '101-storey tower, a stand-in for Taipei 101',
  schema: z.strictObject({ kind: z.literal('tower'), modes: modeCount.optional() }),
  example: { kind: 'tower' },
  usualModes: 50,
  usualDamping: PAPER_DAMPING,
  size: () => TOWER_STOREYS,
  geometry: towerGeometry,
  build: (_spec, _modes, read) => ({
    geometry: towerGeometry(),
    adapter: BUILDING_ADAPTER,
    matrices: read.tower(),
  }),
});
