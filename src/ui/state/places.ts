import { kindOfStructure } from '../../kinds';
import type { FrameworkSpec } from '../../kinds/framework/schema';
import type { Scenario } from '../../scenario/schema';
import { type Axis, AXES } from '../../structure/direction';
import { boundsOf, type Geometry } from '../../structure/geometry';
import { MOTIONS, type SensorKind } from '../../structure/quantities';
import type { Outline } from '../../studies/present/views/outline';
import { geometryIn } from './carry';
import { useResults } from './results';
import { useScenario } from './study';

/** Where on the study's structure a sensor or a load can be. */
export interface Places extends Geometry {
  /** Metres, on a beam. */
  unit?: string;
  bounds: { whole: boolean; least: number; most: number };
  sensorKinds: readonly SensorKind[];
  /** Along which the ground can move, or a force be spread. With fewer than two there is no choice. */
  axes: readonly Axis[];
  /** With the sections, which say what a member's faces are. */
  framework?: FrameworkSpec;
}

/** A framework's are known before it has run, and even if it cannot. */
export function placesIn(scenario: Scenario, outline?: Outline): Places {
  const geometry = geometryIn(scenario);
  const framework = kindOfStructure(scenario.structure).framework?.(scenario.structure);
  return {
    ...geometry,
    unit: geometry.scale.continuous ? 'm' : undefined,
    bounds: boundsOf(geometry),
    sensorKinds: outline?.sensorKinds ?? (framework ? [...MOTIONS, 'strain'] : MOTIONS),
    axes: framework
      ? AXES.filter((axis) => !(framework.plane && axis === 'y'))
      : (outline?.groundAxes ?? []),
    framework,
  };
}

/** A table has a field in each row, and a large framework is slow to expand. */
const known = new WeakMap<Scenario, { outline?: Outline; places: Places }>();

export function usePlaces(): Places {
  const outline = useResults((state) => state.outline);
  const scenario = useScenario();
  const found = known.get(scenario);
  if (found && found.outline === outline) return found.places;
  const places = placesIn(scenario, outline);
  known.set(scenario, { outline, places });
  return places;
}
