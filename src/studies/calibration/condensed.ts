// A search tries thousands of models, and needs each at the sensors and the loads alone.
import {
  blockDiagonal,
  column,
  fromRows,
  identity,
  type Matrix,
  stack,
  zeros,
} from '../../linalg/matrix';
import { fromDense } from '../../linalg/sparse';
import { norm } from '../../linalg/vector';
import { POINT_ADAPTER } from '../../structure/adapter';
import { AXES, type Axis } from '../../structure/direction';
import type { GroundCoupling } from '../../structure/dynamics';
import { pointGeometry } from '../../structure/geometry';
import { modalModel } from '../../structure/modal-model';
import { carriedByGround, modalWeights } from '../../structure/outputs';
import { MOTIONS, QUANTITIES } from '../../structure/quantities';
import { GROUND, isGround, type LoadSite } from '../../structure/site';
import type { DampedStructure, Structure } from '../../structure/structure';
import type { TestSetup } from './test-setup';

export interface Condensed {
  believed: DampedStructure;
  setup: TestSetup;
}

/** The shapes of some modes of a condensed model, in its modal coordinates: a unit row for each. */
export function unitShapes(
  { modes: { shapes } }: Structure,
  { sensors, loads }: TestSetup,
  modes: number[],
): Matrix {
  return fromRows(
    modes.map((mode) => {
      const shape = column(shapes, mode).subarray(sensors.length + loads.length);
      const size = norm(shape);
      return shape.map((value) => value / size);
    }),
  );
}

/**
 * The same model as modal data, whose points are its sensors, then its loads, then the modal
 * coordinates themselves, on which a damping matrix acts. Rescaling either gives the same readings.
 */
export function condensed(
  { structure, damping }: DampedStructure,
  { loads, sensors, reduction, hold }: TestSetup,
): Condensed {
  const model = modalModel(structure, damping, loads, reduction);
  const { eigenvalues, loadShapes } = model;
  const seen = fromRows([
    ...sensors.map((sensor) => modalWeights(model, sensor)),
    ...loads.map((_, j) => column(loadShapes, j)),
  ]);
  const geometry = pointGeometry(seen.rows + eigenvalues.length);
  // Each ground load gets an axis of its own, whatever its real direction is.
  const grounds = loads.filter(isGround);
  const axisOf = (load: LoadSite): Axis => AXES[grounds.indexOf(load)];
  const couplingTo = (load: LoadSite): GroundCoupling => ({
    influence: Float64Array.from(geometry.nodes, (_, i) =>
      sensors[i] ? carriedByGround(model, sensors[i], load) : 0,
    ),
    participation: column(loadShapes, loads.indexOf(load)).map((value) => -value),
  });
  const small: Structure = {
    geometry,
    adapter: POINT_ADAPTER,
    modes: { ...structure.modes, eigenvalues, shapes: stack(seen, identity(eigenvalues.length)) },
    influence: new Float64Array(geometry.nodes.length),
    groundAxes: Object.fromEntries(grounds.map((load) => [axisOf(load), couplingTo(load)])),
    notes: [],
  };
  const matrix = fromDense(blockDiagonal(zeros(seen.rows, seen.rows), model.damping));
  return {
    believed: {
      structure: small,
      damping: damping.kind === 'matrix' ? { kind: 'matrix', matrix } : damping,
    },
    setup: {
      loads: loads.map((site, j) =>
        isGround(site) ? { ...GROUND, direction: axisOf(site) } : { at: sensors.length + j + 1 },
      ),
      sensors: sensors.map(({ kind, frame }, i) => ({
        kind: MOTIONS[QUANTITIES[kind].rate ?? 0],
        at: i + 1,
        frame,
      })),
      reduction: {},
      hold,
    },
  };
}
