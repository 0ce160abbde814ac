import { z } from 'zod';
import { LIMITS } from '../../limits';
import { shearFrame } from './matrices';
import { modeCount, oneOrList, positive } from '../../fields';
import { type Blueprint, faultOfLists, PAPER_DAMPING, perPart, structureKind } from '../kind';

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

export function frameBlueprint(mass: number[], stiffness: number[]): Blueprint {
  return { form: 'building', matrices: shearFrame(mass, stiffness), storeys: { mass, stiffness } };
}

export const shearFrameKind = structureKind({
  name: 'Shear frame',
  schema,
  example: { kind: 'shear-frame', storeys: 8, mass: 625e3, stiffness: 1e9 },
  usualDamping: PAPER_DAMPING,
  size: storeyCount,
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
    return {
      ...frameBlueprint(perStorey(spec.mass), perStorey(spec.stiffness)),
      heights: spec.height === undefined ? undefined : perStorey(spec.height),
    };
  },
});
