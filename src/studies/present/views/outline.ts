import { at, column } from '../../../linalg/matrix';
import { peak, range } from '../../../linalg/vector';
import type { Structure } from '../../../structure/structure';
import { frequenciesOf } from '../inspect';

/** What the page needs to draw and list a structure. */
export interface Outline extends Pick<Structure, 'isBuilding' | 'names' | 'truncated'> {
  points: number;
  /** Hz, rigid-body modes included. */
  frequencies: number[];
  /** The points that are drawn, from 1, and where the model has coordinates, each one's x, y and z. */
  drawn: number[];
  coordinates?: number[][];
}

const MOST_DRAWN = 600;

/** The point that moves most in a mode, from 1. */
export function liveliestPoint({ modes }: Structure, mode: number): number {
  const shape = column(modes.shapes, mode).map(Math.abs);
  return shape.indexOf(peak(shape)) + 1;
}

export function drawnPoints({ influence }: Structure): number[] {
  const count = Math.min(influence.length, MOST_DRAWN);
  return range(count).map(
    (i) => 1 + Math.round((i * (influence.length - 1)) / Math.max(1, count - 1)),
  );
}

export function outlineOf(structure: Structure): Outline {
  const { isBuilding, names, truncated, coordinates, influence } = structure;
  const drawn = drawnPoints(structure);
  return {
    isBuilding,
    names,
    truncated,
    points: influence.length,
    frequencies: frequenciesOf(structure),
    drawn,
    coordinates:
      coordinates && drawn.map((point) => range(3).map((axis) => at(coordinates, point - 1, axis))),
  };
}
