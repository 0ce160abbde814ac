import { orRefusal, Refusal } from '../../errors';
import { METHODS } from '../../estimators/methods';
import type { ParameterName } from '../../estimators/parameters';
import { mean } from '../../linalg/vector';
import { methodRef, say } from '../../messages';
import { windowOf } from '../../scenario/parse';
import type { Estimator } from '../../scenario/schema';
import { type Job, serialPool, type WorkOptions } from '../execution/pool';
import { errorsOf } from '../scoring/scores';
import { type PreparedStudy, prepareStudy } from '../study';
import { negativeLogLikelihood } from '../tuning/likelihood';
import { type MethodParameters, pinnedIn } from '../tuning/parameters';
import { parameterRanges } from '../tuning/ranges';
import { type Cell, type GridAxis, searchGrid } from './grid-search';
import { problemOf, requireApplicable, solveStudy } from './method-problem';
import type { Objective } from './surface-axes';

export interface SurfacePoint {
  /** One value per axis. */
  values: number[];
  score: number | null;
  /** The grid's spacing when the point was tried, in decades. */
  spacing: number;
}

export interface Surface {
  method: Estimator['method'];
  objective: Objective;
  axes: ParameterName[];
  points: SurfacePoint[];
  /** Left out until the search ends. */
  optimum?: { parameters: MethodParameters; score: number };
}

export interface SurfaceOptions extends WorkOptions {
  onPoint?: (surface: Surface) => void;
}

/** The paper's ranges, in tenths of a decade. */
const PAPER_RANGES: Partial<Record<ParameterName, GridAxis>> = {
  processNoise: { low: -240, high: 30 },
  inputNoise: { low: -240, high: 30 },
  tolerance: { low: -240, high: -10 },
  truncation: { low: -120, high: 0 },
};

/** What `adaptive` has learnt, which a search leaves as it is. */
type Held = Pick<MethodParameters, 'learnt'>;

export const scoreParameters: Job<
  { estimator: Estimator; objective: Objective } & Held,
  number | null
> = {
  name: 'scoreParameters',
  async run(input, { estimator, objective, learnt }) {
    const study = await prepareStudy(input);
    const [{ method }, { truth }] = [estimator, study];
    const parameters = { ...pinnedIn(estimator), learnt };
    const score = await orRefusal(() => {
      if (objective === 'likelihood' || !truth)
        return negativeLogLikelihood(METHODS[method], problemOf(study, method), parameters);
      const windows = [windowOf(estimator)];
      const { means } = solveStudy(study, { method, parameters }, { windows, uncertainty: 'none' });
      return errorsOf(study, truth, means[0])?.total;
    });
    return typeof score === 'number' && Number.isFinite(score) ? score : null;
  },
};

/** The paper's range, stretched upwards where the units call for it: a force's Qp is far above 1e3. */
function gridAxis(name: ParameterName, study: PreparedStudy): GridAxis {
  if (name === 'tolerance' || name === 'truncation') return PAPER_RANGES[name] as GridAxis;
  const ranges = parameterRanges(study.problem)[name];
  const [low, high] = (['low', 'high'] as const).map(
    (end) => 10 * Math.round(mean(ranges.map((span) => span[end]))),
  );
  const paper = PAPER_RANGES[name];
  return paper
    ? { low: paper.low, high: Math.max(paper.high, name === 'inputNoise' ? high - 30 : -Infinity) }
    : { low, high };
}

/** Searches `axes`, with the estimator's other values as it pins them. Loads share each value. */
export async function searchSurface(
  study: PreparedStudy,
  estimator: Estimator,
  { axes, objective, learnt }: Pick<Surface, 'axes' | 'objective'> & Held,
  { pool = serialPool, progress, onPoint }: SurfaceOptions = {},
): Promise<Required<Surface>> {
  requireApplicable(study, estimator.method);
  const surface: Surface = { method: estimator.method, objective, axes, points: [] };
  const valuesAt = (cell: Cell): number[] =>
    cell.map((tenths) => Number((10 ** (tenths / 10)).toPrecision(4)));
  const parametersAt = (cell: Cell): MethodParameters =>
    Object.fromEntries(valuesAt(cell).map((value, i) => [axes[i], value]));

  const lowest = await searchGrid(
    axes.map((name) => gridAxis(name, study)),
    (cells, spacing, shareDone) => {
      const trials = cells.map((cell) => ({
        estimator: { ...estimator, ...parametersAt(cell) },
        objective,
        learnt,
      }));
      return pool.map(scoreParameters, study.input, trials, (score, i) => {
        surface.points.push({ values: valuesAt(cells[i]), score, spacing: spacing / 10 });
        progress?.(
          say`Tuning ${methodRef(estimator.method)} against the ${objective}`,
          shareDone(i),
        );
        onPoint?.(surface);
      });
    },
  );
  if (!lowest)
    throw new Refusal(
      'It diverged or lost precision at every value that was tried. Add a sensor near the load.',
    );
  // Threads finish in any order.
  surface.points.sort((a, b) =>
    a.values.reduce((order, value, i) => order || value - b.values[i], 0),
  );
  return {
    ...surface,
    optimum: { parameters: parametersAt(lowest.cell), score: Number(lowest.score) },
  };
}
