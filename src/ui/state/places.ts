import { boundsOf, type Scale } from '../../structure/geometry';
import { MOTIONS, type SensorKind } from '../../structure/quantities';
import { useResults } from '../state/results';
import { geometryIn } from './carry';
import { useScenario } from './study';

/** Where on the study's structure a sensor or a load can be. */
export interface Places {
  scale: Scale;
  /** Metres, on a beam. */
  unit?: string;
  bounds: { whole: boolean; least: number; most: number };
  sensorKinds: readonly SensorKind[];
}

export function usePlaces(): Places {
  const outline = useResults((state) => state.outline);
  const geometry = geometryIn(useScenario());
  const { scale } = geometry;
  return {
    scale,
    unit: scale.continuous ? 'm' : undefined,
    bounds: boundsOf(geometry),
    sensorKinds: outline?.sensorKinds ?? MOTIONS,
  };
}
