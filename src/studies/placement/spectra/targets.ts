// The quantities whose errors add up to the aim.
import { fromRows, type Matrix, row } from '../../../linalg/matrix';
import { range } from '../../../linalg/vector';
import { evenSample } from '../../../signals/thin';
import type { ModalModel } from '../../../structure/modal-model';
import { outputMatrix } from '../../../structure/outputs';
import type { Output } from '../../../structure/quantities';
import { peaksOf } from '../../prepare/truth';
import { SCORED, type Scored } from '../../scoring/scores';
import type { DesignCase } from '../design-case';
import { omittedMotion } from '../omitted';
import type { Criterion } from '../predict';

export interface Target {
  /** A point or a load, from 0, or an output. */
  of: { quantity: Scored; index: number } | Output;
  peak: number;
  /** Its δ from the modes that the model leaves out, which no layout removes. */
  omitted: number;
  /** How many of the aim's terms it stands for. */
  share: number;
}

/** Of each quantity, at most so many points stand for all. */
const MOST_POINTS = 32;

export function outputTargets(
  design: DesignCase,
  outputs: Required<Criterion>['outputs'],
): Target[] {
  const sizes = omittedMotion(design)?.readByEach(outputs.map(({ output }) => output));
  return outputs.map(({ output, peak }, i) => ({
    of: output,
    peak,
    omitted: (sizes?.[i] ?? 0) / peak,
    share: 1,
  }));
}

export function targetsOf(
  design: DesignCase,
  { aim = 'all', floors, outputs }: Criterion,
  most: number = MOST_POINTS,
): Target[] {
  if (outputs || aim === 'outputs') return outputTargets(design, outputs ?? []);
  const [peaks, omitted] = [peaksOf(design.truth), omittedMotion(design)];
  return (aim === 'all' ? SCORED : [aim]).flatMap((quantity) => {
    const isLoad = quantity === 'input';
    const counted = (
      floors && !isLoad ? floors.map((at) => at - 1) : range(peaks[quantity].length)
    ).filter((index) => peaks[quantity][index] > 0);
    // δ is largest where the peak is least, so the points are sampled in order of their peaks.
    const sorted = counted.toSorted((a, b) => peaks[quantity][a] - peaks[quantity][b]);
    const half = Math.floor(counted.length / most / 2);
    const sample =
      counted.length > most ? evenSample(sorted.slice(half, sorted.length - half), most) : counted;
    return sample.map((index) => ({
      of: { quantity, index },
      peak: peaks[quantity][index],
      omitted: isLoad ? 0 : (omitted?.byPoint[quantity][index] ?? 0),
      share: counted.length / sample.length,
    }));
  });
}

/** Each target's row on [x; p]. */
export function readoutOf(model: ModalModel, targets: Target[]): Matrix {
  const r = model.eigenvalues.length;
  return fromRows(
    targets.map(({ of }) => {
      if ('kind' in of) return outputMatrix(model, [of]).data;
      const weights = new Float64Array(2 * r + model.loads.length);
      if (of.quantity === 'input') weights[2 * r + of.index] = 1;
      else weights.set(row(model.shapes, of.index), of.quantity === 'velocity' ? r : 0);
      return weights;
    }),
  );
}
