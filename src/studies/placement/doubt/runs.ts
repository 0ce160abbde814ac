// The error of real runs on wrong models, for many layouts at once, on a pool.
import { METHODS } from '../../../estimators/methods';
import { mean } from '../../../linalg/vector';
import type { PlacementRequest } from '../../../scenario/placement';
import type { Sensor } from '../../../scenario/schema';
import { type Job, serialPool } from '../../execution/pool';
import type { Errors } from '../../scoring/scores';
import type { MethodParameters } from '../../tuning/parameters';
import { type Layout, sensorsOf } from '../layouts/candidates';
import { chosenEstimator, untuned } from '../chosen-estimator';
import type { LoadCase } from '../criterion';
import { forThreads, prepareDesignCases } from '../design-case';
import { nameOf } from '../search/judge';
import { type Criterion, readingIn } from '../prediction/predict';
import type { ScoringContext } from '../prediction/scoring';
import type { Spread } from '../types';
import type { WrongModel } from './models';
import { runTrial, type Trial } from './trials';

interface Order {
  request: Pick<PlacementRequest, 'cases' | 'method'>;
  criterion: Criterion;
  sensors: Sensor[];
  which: WrongModel;
  given?: MethodParameters;
}

export const runOnWrongModel: Job<Order, Trial | null> = {
  name: 'runOnWrongModel',
  async run(input, { request, criterion, sensors, which, given }) {
    const design = (await prepareDesignCases(input, request.cases))[criterion.index];
    const estimator = untuned(chosenEstimator(design.scenario, request), design.model.loads.length);
    return runTrial(design, criterion, estimator, sensors, which, given);
  },
};

/** Some wrong models. On the first few the estimator is tuned afresh, and on the rest it takes their values in turn. */
export interface Panel {
  indices: number[];
  tuned: number;
}

/** A method that learns its loads takes about so many times as long as one that is only tuned. */
const LEARNING = 8;

/** In rows × states², which the time of one tuned run follows. */
export function workPerRun({ cases }: Pick<ScoringContext, 'cases'>): number {
  return cases.reduce((total, { design: { rows, model }, criterion }) => {
    const states = 2 * (model.eigenvalues.length + model.loads.length);
    return total + rows * states ** 2 * (METHODS[criterion.method].learns ? LEARNING : 1);
  }, 0);
}

export interface Outcome {
  spread: Spread;
  errors: Errors;
  /** Of its load case, in the context's list. */
  position: number;
}

function outcomeOf(position: number, trials: (Trial | null)[]): Outcome | null {
  if (!trials.every((trial) => trial !== null)) return null;
  const aims = trials.map(({ aim }) => aim);
  const part = (name: keyof Errors): number => mean(trials.map(({ errors }) => errors[name]));
  return {
    position,
    spread: {
      mean: mean(aims),
      least: Math.min(...aims),
      most: Math.max(...aims),
      models: aims.length,
    },
    errors: {
      displacement: part('displacement'),
      velocity: part('velocity'),
      input: part('input'),
      total: part('total'),
    },
  };
}

export class Runs {
  private readonly done = new Map<string, Trial | null>();

  /** `onRun` hears of each run that tunes. */
  constructor(
    private readonly context: ScoringContext,
    private readonly doubt: number,
    private readonly onRun?: () => void,
  ) {}

  /** In the load case with the worst mean. Null where the method fails on any model. */
  async outcomes(
    layouts: Layout[],
    panelIn: (one: LoadCase) => Panel,
  ): Promise<(Outcome | null)[]> {
    const each = [];
    for (const [position, one] of this.context.cases.entries())
      each.push(await this.inCase(position, layouts, panelIn(one)));
    return each.reduce((worst, outcomes) =>
      worst.map(
        (one, i) =>
          one && outcomes[i] && (outcomes[i].spread.mean > one.spread.mean ? outcomes[i] : one),
      ),
    );
  }

  private async inCase(
    position: number,
    layouts: Layout[],
    { indices, tuned }: Panel,
  ): Promise<(Outcome | null)[]> {
    const { input, request, cases, pool = serialPool } = this.context;
    const { design, criterion } = cases[position];
    const keyOf = (layout: Layout, turn: number): string =>
      [position, indices[turn], indices[turn % tuned], nameOf(layout)].join(' ');
    for (const isTuned of [true, false]) {
      const orders = new Map<string, Order>();
      // Model by model, so that a thread simulates each once.
      for (const turn of indices.keys()) {
        for (const layout of turn < tuned === isTuned ? layouts : []) {
          const [key, sensors] = [
            keyOf(layout, turn),
            readingIn(design, sensorsOf(layout), cases.length),
          ];
          const given = isTuned
            ? undefined
            : this.done.get(keyOf(layout, turn % tuned))?.parameters;
          if (this.done.has(key) || sensors.length === 0 || !(isTuned || given)) continue;
          const which = { doubt: this.doubt, index: indices[turn] };
          orders.set(key, {
            request: { cases: request.cases, method: request.method },
            criterion,
            sensors,
            which,
            given,
          });
        }
      }
      const trials = await pool.map(
        runOnWrongModel,
        forThreads(input, design),
        [...orders.values()],
        () => isTuned && this.onRun?.(),
      );
      [...orders.keys()].forEach((key, i) => this.done.set(key, trials[i]));
    }
    return layouts.map((layout) =>
      outcomeOf(
        position,
        indices.map((_, turn) => this.done.get(keyOf(layout, turn)) ?? null),
      ),
    );
  }
}
