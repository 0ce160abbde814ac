// The quantities whose errors add up to the aim.
import { fromRows, type Matrix, row } from '../../../linalg/matrix';
import { range } from '../../../linalg/vector';
import type { ModalModel } from '../../../structure/modal-model';
import { outputMatrix } from '../../../structure/outputs';
import type { Output } from '../../../structure/quantities';
import { peaksOf } from '../../prepare/truth';
import { SCORED, type Scored } from '../../scoring/scores';
import type { DesignCase } from '../design-case';
import { omittedMotion } from '../prediction/omitted';
import type { Criterion } from '../prediction/predict';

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

/** Points with like peaks. δ changes fastest where the peak is least, so the groups are smallest there. */
function groupsOf(points: number[], peaks: Float64Array): number[][] {
  if (points.length <= MOST_POINTS) return points.map((point) => [point]);
  const sorted = points.toSorted((a, b) => peaks[a] - peaks[b]);
  const ends = range(MOST_POINTS + 1).map(
    (i) => i + Math.round((sorted.length - MOST_POINTS) * (i / MOST_POINTS) ** 2),
  );
  return range(MOST_POINTS).map((i) => sorted.slice(ends[i], ends[i + 1]));
}

export function targetsOf(
  design: DesignCase,
  { aim = 'all', floors, outputs }: Criterion,
): Target[] {
  if (outputs || aim === 'outputs') return outputTargets(design, outputs ?? []);
  const [peaks, omitted] = [peaksOf(design.truth), omittedMotion(design)];
  return (aim === 'all' ? SCORED : [aim]).flatMap((quantity) => {
    const isLoad = quantity === 'input';
    const counted = (
      floors && !isLoad ? floors.map((at) => at - 1) : range(peaks[quantity].length)
    ).filter((index) => peaks[quantity][index] > 0);
    return groupsOf(counted, peaks[quantity]).map((group) => {
      const index = group[group.length >> 1];
      const lost = isLoad ? 0 : (omitted?.byPoint[quantity][index] ?? 0);
      return {
        of: { quantity, index },
        peak: peaks[quantity][index],
        omitted: lost,
        share: group.length,
      };
    });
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
