import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { at, column, generate, type Matrix } from '../../linalg/matrix';
import { allFinite, peak, range, sum } from '../../linalg/vector';
import { type ByAxis, mapByAxis, partsByAxis } from './by-axis';
import { checkLength, checkPoints, type Points } from './points';

/** Modes in order of frequency. */
export interface ModalData extends Points {
  /** Hz */
  frequencies: number[];
  /** Shares of critical damping. */
  dampingRatios?: number[];
  /** Points × modes, mass-normalised: φᵀMφ = 1. */
  shapes: Matrix;
  /** φᵀMr, for these normalised shapes. */
  participationFactors?: ByAxis<number[]>;
  /** kg, for each point. */
  pointMasses?: number[];
  notes: string[];
}

/** As a file gives them: in any order, and at any scale if there are modal masses. */
export interface GivenModes extends ModalData {
  /** φᵀMφ. Participation factors are then φᵀMr / φᵀMφ. */
  modalMasses?: number[];
}

/** Measured or rounded shapes may overshoot a modal mass of 1 by this much. */
const MODAL_MASS_SLACK = 1.25;

export function checkModalSize(points: number, modes: number): void {
  if (points >= 1 && points <= LIMITS.degreesOfFreedom && modes >= 1 && modes <= LIMITS.modes)
    return;
  throw new InputError(
    `There are ${modes} modes at ${points} points. Give from 1 to ${LIMITS.modes} modes, ` +
      `at from 1 to ${LIMITS.degreesOfFreedom} points.`,
  );
}

export function normaliseModes(given: GivenModes): ModalData {
  checkValues(given);
  const { modalMasses, frequencies, shapes, ...rest } = given;
  const order = range(shapes.cols).sort((a, b) => frequencies[a] - frequencies[b]);
  const roots = frequencies.map((_, j) => Math.sqrt(modalMasses?.[j] ?? 1));
  const sorted = (values: number[]): number[] => order.map((j) => values[j]);
  const factors = mapByAxis(given.participationFactors, (values: number[]) =>
    sorted(values.map((factor, j) => factor * roots[j])),
  );
  const allFactors = partsByAxis(factors).flatMap(([, values]) => values);
  const modes: ModalData = {
    ...rest,
    frequencies: sorted(frequencies),
    dampingRatios: given.dampingRatios && sorted(given.dampingRatios),
    shapes: generate(shapes.rows, shapes.cols, (i, j) => at(shapes, i, order[j]) / roots[order[j]]),
    participationFactors: factors,
    notes: [...given.notes],
  };
  if (![modes.shapes.data, allFactors, modes.coordinates?.flat() ?? []].every(allFinite)) {
    throw new InputError('A value of the modes is too large to work with. Check the units.');
  }
  if (!modalMasses)
    modes.notes.push('With no modal masses, the shapes are taken as mass-normalised.');
  if (order.some((j, place) => j !== place))
    modes.notes.push('The modes were sorted by frequency.');
  return modes;
}

function checkValues(given: GivenModes): void {
  const { frequencies, dampingRatios, modalMasses, pointMasses, shapes } = given;
  checkPoints(given, shapes.rows);
  checkLength(pointMasses, shapes.rows, 'point masses', 'point');
  checkLength(dampingRatios, shapes.cols, 'damping ratios', 'mode');
  checkLength(modalMasses, shapes.cols, 'modal masses', 'mode');
  checkFactors(given);
  checkEach(frequencies, 'frequency of mode', (value) => value >= 0, 'zero or more');
  checkEach(modalMasses, 'modal mass of mode', (value) => value > 0, 'positive');
  checkEach(pointMasses, 'mass of point', (value) => value >= 0, 'zero or more');
  const ratio = 'from 0 to below 1: 2 % is 0.02';
  checkEach(dampingRatios, 'damping ratio of mode', (value) => value >= 0 && value < 1, ratio);
  checkScale(given);
}

function checkFactors({ participationFactors, influence, axes, shapes }: GivenModes): void {
  const moved = partsByAxis(influence).map(([axis]) => axis);
  for (const [axis, values] of partsByAxis(participationFactors)) {
    checkLength(values, shapes.cols, 'participation factors', 'mode');
    if (!axis || moved.includes(axis) || (axes && !influence)) continue;
    throw new InputError(
      `There are participation factors in ${axis}, and no influence vector in ${axis}. Give that too.`,
    );
  }
}

function checkEach(
  values: number[] = [],
  what: string,
  isValid: (value: number) => boolean,
  rule: string,
): void {
  const i = values.findIndex((value) => !Number.isFinite(value) || !isValid(value));
  if (i >= 0) throw new InputError(`The ${what} ${i + 1} is ${values[i]}. It must be ${rule}.`);
}

/** Shapes at a wrong scale would give loads at a wrong scale, with nothing else amiss. */
function checkScale({ shapes, modalMasses, pointMasses }: GivenModes): void {
  const modes = range(shapes.cols).map((j) => column(shapes, j));
  if (!modalMasses && modes.every((shape) => peak(shape) === 1 || shape.at(-1) === 1)) {
    throw new InputError(
      'Every shape is scaled to 1, so they are not mass-normalised. Give each a modal mass.',
    );
  }
  modes.forEach((shape, j) => {
    if (peak(shape) === 0) {
      throw new InputError(`Mode ${j + 1} is zero at every point. Correct or remove it.`);
    }
    // Points may be left out, so Σ m φ² can fall short of the modal mass, but cannot pass it.
    const atNodes = sum(shape.map((value, i) => (pointMasses?.[i] ?? 0) * value ** 2));
    const stated = modalMasses?.[j] ?? 1;
    if (atNodes <= MODAL_MASS_SLACK * stated) return;
    throw new InputError(
      `The point masses give mode ${j + 1} a modal mass of ${atNodes.toPrecision(3)}, not ` +
        `${stated}. Check their unit, and give the modal masses that belong to these shapes.`,
    );
  });
}
