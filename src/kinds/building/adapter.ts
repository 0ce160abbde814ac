import { fail } from '../../errors';
import { type Adapter, POINT_ADAPTER } from '../../structure/adapter';
import { type Geometry, pointGeometry, type Scale } from '../../structure/geometry';
import type { Blueprint } from '../kind';
import { type Frame, frameMatrices, TALLEST_BENDING } from './matrices';
import { BUILDING_READINGS } from './readings';

const FLOORS: Scale = { continuous: false, noun: 'floor', preposition: 'on', title: 'Floor' };

/** The points, taken as floors one above another. */
export const asFloors = (points: Geometry, heights?: number[]): Geometry => ({
  ...points,
  scale: FLOORS,
  subject: 'building',
  line: 'height',
  members: points.nodes.map((_, i) => ({ from: i - 1, to: i, kind: 'storey' })),
  heights,
});

/** For a building whose storeys are not known, but only its matrices or its modes. */
export const BUILDING_ADAPTER: Adapter = {
  ...POINT_ADAPTER,
  name: 'a building',
  readings: BUILDING_READINGS,
  nearGround: { at: 1 },
  usualOutputs: () => (['drift', 'shear'] as const).map((kind) => ({ kind, at: 1 })),
};

function frameAdapter(frame: Frame): Adapter {
  const { mass, stiffness } = frame;
  const times = (values: number[], factor: number): number[] => values.map((one) => one * factor);
  return {
    ...BUILDING_ADAPTER,
    storeys: {
      stiffness,
      bending: frame.bending ?? 0,
      mayBend: mass.length <= TALLEST_BENDING,
      changed(factors, bending) {
        const changed = { mass, stiffness: stiffness.map((one, i) => one * factors[i]), bending };
        return { adapter: frameAdapter(changed), matrices: frameMatrices(changed) };
      },
    },
    scaled: (stiffer, heavier) =>
      frameAdapter({ ...frame, mass: times(mass, heavier), stiffness: times(stiffness, stiffer) }),
    saved: () => ({ frame }),
  };
}

export function frameBlueprint(frame: Frame, heights?: number[]): Blueprint {
  if (frame.bending && frame.mass.length > TALLEST_BENDING)
    fail(
      ['frame', 'bending'],
      `a frame that bends has at most ${TALLEST_BENDING} storeys.`,
      'Remove it.',
    );
  const geometry = asFloors(pointGeometry(frame.mass.length), heights);
  return { geometry, adapter: frameAdapter(frame), matrices: frameMatrices(frame) };
}
