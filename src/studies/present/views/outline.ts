import { at, column } from '../../../linalg/matrix';
import { peak, range } from '../../../linalg/vector';
import { evenSample } from '../../../signals/thin';
import type { Beam } from '../../../kinds/beam/mesh';
import { atPoints } from '../../../structure/modal-model';
import { type SensorKind, sensorKindsOn, usualSensorKinds } from '../../../structure/quantities';
import type { Structure } from '../../../structure/structure';
import { frequenciesOf } from '../inspect';

/** What the page needs to draw and list a structure. */
export interface Outline extends Pick<Structure, 'form' | 'heights' | 'names' | 'truncated'> {
  isBuilding: boolean;
  /** How many it has. */
  points: number;
  beam?: Beam;
  /** Whether its storeys' heights are known. */
  hasHeights: boolean;
  /** The kinds of sensor that any point can take. */
  sensorKinds: SensorKind[];
  /** Those that are offered unasked. */
  usualKinds: SensorKind[];
  /** Hz, rigid-body modes included. */
  frequencies: number[];
  /** The positions that are drawn, and where the model has coordinates, each one's x, y and z. */
  drawn: number[];
  coordinates?: number[][];
}

const MOST_DRAWN = 600;

/** The position that moves most in a mode. */
export function liveliestPoint(structure: Structure, mode: number): number {
  const shape = column(atPoints(structure, structure.modes.shapes), mode).map(Math.abs);
  return structure.points[shape.indexOf(peak(shape))];
}

export function drawnPoints({ points }: Structure): number[] {
  return evenSample(points, MOST_DRAWN);
}

export function outlineOf(structure: Structure): Outline {
  const { form, names, truncated, coordinates, points, beam } = structure;
  const drawn = drawnPoints(structure);
  return {
    form,
    isBuilding: form === 'building',
    beam,
    hasHeights: structure.heights !== undefined,
    heights: structure.heights,
    sensorKinds: sensorKindsOn(structure),
    usualKinds: usualSensorKinds(structure),
    names,
    truncated,
    points: points.length,
    frequencies: frequenciesOf(structure),
    drawn,
    coordinates:
      coordinates && drawn.map((point) => range(3).map((axis) => at(coordinates, point - 1, axis))),
  };
}
