// A sampled model's exact response at each spectral line.
import {
  at,
  beside,
  columnRange,
  generate,
  type Matrix,
  rowRange,
  slice,
  subtract,
} from '../../linalg/matrix';
import {
  coupledOscillators,
  determinant,
  type Oscillator,
  oscillatorOf,
  type Transfer,
  transferAt,
} from '../../linalg/oscillators';
import { batchesOf, range } from '../../linalg/vector';
import type { SpectralLines } from '../../signals/spectra/lines';
import { discretise, type Hold } from '../../structure/discretise';
import type { ModalModel } from '../../structure/modal-model';

const isCoupled = ({ data, cols }: Matrix): boolean =>
  data.some((value, i) => value !== 0 && i % (cols + 1) !== 0);

function dynamicsOf(model: ModalModel, step: number, hold: Hold): Matrix[] {
  const { A, G, laggedG } = discretise(model, step, hold);
  return [A, subtract(G, laggedG), laggedG];
}

/** Modes are discretised a few at a time, since the cost grows as the cube of their number. */
const MODES_AT_ONCE = 8;

/** It is one of the model's modes, unless damping couples those. */
type ModalOscillator = Oscillator & { mode?: number };

function oscillatorsOf(model: ModalModel, C: Matrix, step: number, hold: Hold): ModalOscillator[] {
  if (isCoupled(model.damping)) return coupledOscillators(dynamicsOf(model, step, hold), C);
  const r = model.eigenvalues.length;
  return batchesOf(range(r), MODES_AT_ONCE).flatMap(({ 0: first, length: count }) => {
    const few = {
      ...model,
      eigenvalues: model.eigenvalues.subarray(first, first + count),
      damping: slice(model.damping, first, first, count, count),
      loadShapes: rowRange(model.loadShapes, first, count),
    };
    const seen = beside(columnRange(C, first, count), columnRange(C, r + first, count));
    const dynamics = dynamicsOf(few, step, hold);
    return range(count).map((i) => ({
      ...oscillatorOf(dynamics, seen, [i, count + i]),
      mode: first + i,
    }));
  });
}

/** `outputs` is the sensors' [C, H]. The result is in units of their least noise, as the lines are. */
export function transferOf(
  model: ModalModel,
  outputs: Matrix,
  hold: Hold,
  lines: SpectralLines,
): Transfer & { modes: number[] } {
  const n = 2 * model.eigenvalues.length;
  const scaled = generate(
    outputs.rows,
    outputs.cols,
    (s, i) => at(outputs, s, i) / lines.floors[s],
  );
  // Those that ring longest come first.
  const oscillators = oscillatorsOf(model, columnRange(scaled, 0, n), lines.step, hold).sort(
    (a, b) => determinant(b) - determinant(a),
  );
  return {
    ...transferAt(lines.angles, oscillators, columnRange(scaled, n, model.loads.length)),
    modes: oscillators.flatMap(({ mode }) => mode ?? []),
  };
}
