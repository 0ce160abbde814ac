import { isInputError } from '../src/errors';
import { methodRef, say } from '../src/messages';
import { bareStudy, type StudyInput } from '../src/scenario/files';
import type { Scenario } from '../src/scenario/schema';
import { locates, setupOf } from '../src/scenario/setup';
import type { Structure } from '../src/structure/structure';
import { causeOf, missIn } from '../src/studies/analyses/cause';
import { diagnose, diagnoseStudy } from '../src/studies/diagnosis';
import { keyOf } from '../src/studies/execution/cache';
import type { WorkOptions } from '../src/studies/execution/pool';
import type { Learnt } from '../src/studies/learnt';
import { structureOf } from '../src/studies/prepare/belief';
import { preparingTask } from '../src/studies/prepare/calibrated';
import { prepareLoadedStructure } from '../src/studies/prepare/loaded-structure';
import { outlineOf } from '../src/studies/present/views/outline';
import { runEstimator } from '../src/studies/run/estimator';
import { runOnPool } from '../src/studies/run/on-pool';
import { type PreparedStudy, prepareStudy, withReducedModel } from '../src/studies/study';
import type { Emit } from './events';
import type { Presenter, Results } from './presenter';
import { fitsAside, isSlow, previewOf, quickestFirst } from './schedule';

/** A run that ends within this many milliseconds is shown whole. A longer one streams in. */
const STREAM_AFTER = 400;
/** A quick run is finished even when an edit has overtaken it, so that a dragged slider shows something. */
const ABANDON_AFTER = 120;
/** Before slow work, so that the page draws first and a dragged slider starts none. */
const PAUSE_BEFORE_SLOW = 150;

type Work = Required<WorkOptions>;
type Undiagnosed = Omit<Results, 'layout'>;

/** For work that may be left out. */
function unlessBadInput(error: unknown): undefined {
  if (!isInputError(error)) throw error;
}

/** Runs the page's study, and hands its results to the presenter as they come. */
export class Runner {
  /** That of the last study, if it could be built. It has modes even where the study cannot run. */
  structure?: Structure;
  private stop = new AbortController();

  constructor(
    private readonly emit: Emit,
    private readonly presenter: Presenter,
  ) {}

  abandon(): void {
    this.stop.abort();
  }

  private get overtaken(): boolean {
    return this.stop.signal.aborted;
  }

  /** Gives what was learnt, for the analyses that follow. */
  async run(input: StudyInput, work: Work): Promise<Learnt> {
    const start = performance.now();
    this.stop = new AbortController();
    const study = await this.prepare(input, work);
    await this.estimate(study, input.scenario, start, work).catch((error: unknown) => {
      if (error !== this.stop.signal.reason) throw error;
    });
    return study.input.learnt;
  }

  private async estimate(
    study: PreparedStudy,
    scenario: Scenario,
    start: number,
    work: Work,
  ): Promise<void> {
    const sofar = { study, scenario, outcomes: this.carriedOver(study, scenario), previews: [] };
    const pending = quickestFirst(scenario).filter((index) => !sofar.outcomes[index]);
    await this.preview(sofar, pending);
    if (this.overtaken) return;
    const results: Results = { ...sofar, layout: diagnoseStudy(study, scenario.estimators) };
    this.emit({ kind: 'layout', layout: results.layout });

    let unpublished = false;
    const publish = (): void => {
      unpublished = false;
      this.presenter.present(results);
    };
    const progress: Work['progress'] = (task, fraction) => {
      if (unpublished && performance.now() - start > STREAM_AFTER) publish();
      work.progress(task, fraction);
    };
    for (const index of pending) {
      const estimator = scenario.estimators[index];
      if (isSlow(estimator)) {
        if (results.outcomes.some(Boolean)) publish();
        await this.pause(PAUSE_BEFORE_SLOW);
      } else if (performance.now() - start > ABANDON_AFTER) await this.pause(0);
      if (this.overtaken) return;
      // This worker then stays free for a zoom or the next edit. A search has the pool for that.
      const aside = isSlow(estimator) && estimator.tune !== 'truth' && fitsAside(study);
      if (aside) this.emit({ kind: 'progress', task: say`Running ${methodRef(estimator.method)}` });
      results.outcomes[index] = aside
        ? await runOnPool(study, estimator, work.pool, this.stop.signal)
        : await runEstimator(study, estimator, { ...work, progress });

      unpublished = true;
    }
    const miss = missIn(study, scenario.estimators, results.outcomes, results.layout);
    if (miss && performance.now() - start > ABANDON_AFTER) {
      publish();
      await this.pause(0);
      if (this.overtaken) return;
    }
    results.cause = miss && (await causeOf(miss).catch(unlessBadInput));
    publish();
  }

  /** The drawing and a verdict hold even for a layout that cannot be run. */
  private async prepare(input: StudyInput, work: Work): Promise<PreparedStudy> {
    const { scenario } = input;
    const shown = this.presenter.shown?.study.input;
    if (shown && keyOf(bareStudy(input)) !== keyOf(bareStudy(shown))) this.presenter.makeRoom([]);
    this.structure = undefined;
    this.structure = await structureOf(setupOf(input), work);
    this.emit({ kind: 'outline', outline: outlineOf(this.structure) });
    try {
      return await prepareStudy(
        input,
        (fraction) => work.progress(preparingTask(scenario), fraction),
        work,
      );
    } catch (error) {
      const sensors = scenario.sensors.filter(({ holdOut }) => !holdOut);
      // A verdict at the true place of a load that is being sought would give that place away.
      if (
        isInputError(error) &&
        !locates(scenario) &&
        (sensors.length > 0 || !scenario.measurements)
      )
        this.emit({
          kind: 'layout',
          layout: diagnose(await prepareLoadedStructure(input), sensors),
        });
      throw error;
    }
  }

  /** The outcomes of the estimators that an edit has left as they were. */
  private carriedOver(study: PreparedStudy, { estimators }: Scenario): Results['outcomes'] {
    const { shown } = this.presenter;
    const earlier =
      shown?.study === study ? shown.scenario.estimators.map((one) => JSON.stringify(one)) : [];
    const outcomes = estimators.map((one) => shown?.outcomes[earlier.indexOf(JSON.stringify(one))]);
    this.presenter.makeRoom(outcomes);
    return outcomes;
  }

  /** Previews are runs on another model, so the final answers owe them nothing. */
  private async preview(sofar: Undiagnosed, pending: number[]): Promise<void> {
    const { study, scenario } = sofar;
    const quick = pending.filter((index) => !isSlow(scenario.estimators[index]));
    const model = previewOf(study, scenario, quick);
    const rough = model && (await withReducedModel(study, model).catch(unlessBadInput));
    if (!rough) return;
    this.emit({ kind: 'progress', task: 'Taking a first look' });
    const layout = diagnose(rough, rough.sensors);
    for (const index of quick) {
      const outcome = await runEstimator(rough, scenario.estimators[index]).catch(unlessBadInput);
      await this.pause(0);
      if (!outcome || this.overtaken) return;
      if ('refused' in outcome) continue;
      sofar.previews[index] = outcome;
      this.presenter.present({ ...sofar, layout });
    }
  }

  /** Lets messages in. A newer edit ends it at once. */
  private pause(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      setTimeout(resolve, this.overtaken ? 0 : milliseconds);
      this.stop.signal.addEventListener('abort', () => resolve());
    });
  }
}
