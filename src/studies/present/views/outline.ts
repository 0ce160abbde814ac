import type { Axis } from '../../../structure/direction';
import { frequenciesOf } from '../../../structure/dynamics';
import { type Geometry, isSpatial, thinnedGeometry } from '../../../structure/geometry';
import { groundAxesOf } from '../../../structure/ground';
import {
  type Output,
  QUANTITY_KINDS,
  type QuantityKind,
  type SensorKind,
} from '../../../structure/quantities';
import { readingOf, sensorKindsOn, usualSensorKinds } from '../../../structure/readings';
import { keepsResidualVectors, type Structure } from '../../../structure/structure';

/** What the page needs to draw and list a structure. Its nodes are those that are drawn. */
export interface Outline extends Geometry {
  /** How many nodes the structure has. */
  points: number;
  /** The quantities that it has, and the kinds of sensor that any node can take. */
  quantities: QuantityKind[];
  sensorKinds: SensorKind[];
  /** Those that are offered unasked. */
  usualKinds: SensorKind[];
  usualOutputs: Output[];
  /** The axes along which a ground load may be said to act. */
  groundAxes: Axis[];
  modulus?: number;
  /** Whether its models keep residual vectors unless they are told not to. */
  residualVectors: boolean;
  /** Hz, rigid-body modes included. */
  frequencies: number[];
  truncated?: boolean;
}

/** Nodes along a line, and in space. */
const [MOST_IN_LINE, MOST_IN_SPACE] = [600, 20_000];

export const drawnGeometry = (geometry: Geometry): Geometry =>
  thinnedGeometry(geometry, isSpatial(geometry) ? MOST_IN_SPACE : MOST_IN_LINE);

export function outlineOf(structure: Structure): Outline {
  const { geometry, adapter, truncated } = structure;
  return {
    ...drawnGeometry(geometry),
    points: geometry.nodes.length,
    quantities: QUANTITY_KINDS.filter((kind) => readingOf(structure, kind)),
    sensorKinds: sensorKindsOn(structure),
    usualKinds: usualSensorKinds(structure),
    usualOutputs: adapter.usualOutputs(geometry),
    groundAxes: groundAxesOf(structure),
    modulus: adapter.modulus,
    residualVectors: keepsResidualVectors(structure),
    frequencies: frequenciesOf(structure),
    truncated,
  };
}
