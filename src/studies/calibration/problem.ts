// All that a calibration is given. It has no truth, and no sensor that is held out.
import type { Freedom } from '../../scenario/fields/calibration';
import { linesOf, type Readings, type SpectralLines } from '../../signals/spectra/lines';
import { modalModel } from '../../structure/modal-model';
import { outputMatrix } from '../../structure/outputs';
import type { DampedStructure } from '../../structure/structure';
import { axesOf, type ModelAxis, modelMaker, valueOf } from './axes';
import { condensed, unitShapes } from './condensed';
import type { Candidate } from './misfit';
import type { TestSetup } from './test-setup';
import { transferOf } from './transfer';

export interface CalibrationProblem extends TestSetup {
  believed: DampedStructure;
  readings: Readings;
  free: Freedom[];
}

/** The models among which a calibration chooses. A point has a value for every axis. */
export interface Family {
  axes: ModelAxis[];
  setup: TestSetup;
  lines: SpectralLines;
  /** It may hold no more than the setup's sensors and loads see. */
  modelAt(point: number[]): DampedStructure;
  /** Seconds by which the sensors read later than the believed model says. */
  lagAt(point: number[]): number;
  candidateAt(point: number[]): Candidate;
  /** The same models, against other sensors or lines. */
  on(setup: TestSetup, lines: SpectralLines): Family;
}

export function candidateOf(
  { structure, damping }: DampedStructure,
  { loads, sensors, reduction, hold }: TestSetup,
  lines: SpectralLines,
  lag: number = 0,
): Candidate & { modes: number[] } {
  const model = modalModel(structure, damping, loads, reduction);
  return { ...transferOf(model, outputMatrix(model, sensors), hold, lines), lag };
}

/** `modelAt` gives models that `setup` suits. Those of a framework are condensed. */
export function familyOver(
  { believed }: CalibrationProblem,
  { axes, modelAt, setup, lines }: Pick<Family, 'axes' | 'modelAt' | 'setup' | 'lines'>,
): Family {
  const lagAt = (point: number[]): number =>
    (valueOf(axes, point, 'lag') * lines.step) / (lines.angles.at(-1) ?? 1);
  const on = (tested: TestSetup, used: SpectralLines): Family => ({
    ...{ axes, modelAt, lagAt, on, setup: tested, lines: used },
    candidateAt(point) {
      const model = modelAt(point);
      const { modes, ...candidate } = candidateOf(model, tested, used, lagAt(point));
      // A framework is often symmetric, so its modes are followed by their shapes.
      if (!believed.structure.adapter.members || modes.length === 0) return candidate;
      return { ...candidate, shapes: unitShapes(model.structure, tested, modes) };
    },
  });
  return on(setup, lines);
}

export function familyOf(
  problem: CalibrationProblem,
  lines: SpectralLines = linesOf(problem.readings),
): Family {
  const { believed, free, reduction } = problem;
  const axes = axesOf(believed.structure, free, reduction.modes);
  // Only a frame's shapes change.
  const { setup, believed: light } = believed.structure.adapter.storeys
    ? { believed, setup: problem }
    : condensed(believed, problem);
  return familyOver(problem, { axes, modelAt: modelMaker(light, axes), setup, lines });
}
