// All that a calibration is given. It has no truth, and no sensor that is held out.
import { Refusal } from '../../../errors';
import type { Freedom } from '../../../scenario/fields/calibration';
import type { DampedStructure } from '../../../structure/adjust';
import type { Hold } from '../../../structure/discretise';
import { modalModel, type Reduction } from '../../../structure/modal-model';
import { outputMatrix } from '../../../structure/outputs';
import type { Output } from '../../../structure/quantities';
import type { LoadPosition } from '../../../structure/structure';
import { axesOf, type ModelAxis, modelMaker, valueOf } from './axes';
import { type Lines, linesOf, type Readings } from './lines';
import type { Candidate } from './misfit';
import { transferOf } from './transfer';

/** How a model meets the readings. */
export interface Arrangement {
  loads: LoadPosition[];
  sensors: Output[];
  reduction: Reduction;
  hold: Hold;
}

export interface CalibrationProblem extends Arrangement {
  believed: DampedStructure;
  readings: Readings;
  free: Freedom[];
}

/** The models among which a calibration chooses. A point has a value for every axis. */
export interface Family {
  axes: ModelAxis[];
  lines: Lines;
  modelAt(point: number[]): DampedStructure;
  candidateAt(point: number[]): Candidate;
}

export function candidateOf(
  { structure, damping }: DampedStructure,
  { loads, sensors, reduction, hold }: Arrangement,
  lines: Lines,
  lag: number = 0,
): Candidate {
  const model = modalModel(structure, damping, loads, reduction);
  return { ...transferOf(model, outputMatrix(model, sensors), hold, lines), lag };
}

/** Seconds by which the sensors read later than the model says. */
export function lagAt({ axes, lines }: Pick<Family, 'axes' | 'lines'>, point: number[]): number {
  return (valueOf(axes, point, 'lag') * lines.step) / (lines.angles.at(-1) ?? 1);
}

export function familyOf(problem: CalibrationProblem, lines: Lines = linesOf(problem.readings)): Family {
  const axes = axesOf(problem.believed.structure, problem.free);
  const modelAt = modelMaker(problem.believed, axes);
  return {
    axes,
    lines,
    modelAt,
    candidateAt: (point) => candidateOf(modelAt(point), problem, lines, lagAt({ axes, lines }, point)),
  };
}
