import { isInputError } from '../src/errors';
import type { Method } from '../src/estimators/method';
import { METHODS } from '../src/estimators/methods';
import type { StudyInput } from '../src/scenario/files';
import type { Estimator, Scenario } from '../src/scenario/schema';
import { diagnose, diagnoseStudy } from '../src/studies/diagnosis';
import type { WorkOptions } from '../src/studies/execution/pool';
import { structureOf } from '../src/studies/prepare/belief';
import { prepareLoadedStructure } from '../src/studies/prepare/loaded-structure';
import { outlineOf } from '../src/studies/present/views/outline';
import { runEstimator } from '../src/studies/run/estimator';
import { prepareStudy } from '../src/studies/study';
import { Aside } from './aside';
import type { Emit } from './events';
import type { Presenter, Results } from './presenter';

/** A run that ends within this many milliseconds is shown whole. A longer one streams in. */
const STREAM_AFTER = 400;
/** A quick run is finished even when an edit has overtaken it, so that a dragged slider shows something. */
const ABANDON_AFTER = 120;

/** A model with more modes than this is slow to tune, so a first look is taken with fewer. */
const PREVIEW = { above: 24, modes: 10 };
/** A second worker holds a second copy of the record, which must then be short. */
const MOST_ROWS_ASIDE = 20_000;
/** Before slow work, so that the page draws first and a dragged slider starts none. */
const PAUSE_BEFORE_SLOW = 150;

const isSlow = ({ method, tune, tuned }: Estimator): boolean =>
  (METHODS[method] as Method).learns || (tune === 'truth' && !tuned);
const needsTuning = ({ tuned, processNoise }: Estimator): boolean =>
  !tuned && processNoise === undefined;
/** Nor may the study have been fitted in any way, which that worker would have to do again. */
const fitsAside = ({ study, scenario }: Results): boolean =>
  study.rows <= MOST_ROWS_ASIDE && !study.recordings && !scenario.calibration && !locates(scenario);
const locates = ({ loads }: Scenario): boolean => loads.some(({ locate }) => locate);

const readingsKey = (scenario?: Scenario): string =>
  JSON.stringify({ ...scenario, name: '', estimators: [], outputs: [], placement: {} });

/** Runs the page's study, and hands its results to the presenter as they come. */
export class Runner {
  private overtaken = false;
  private wake?: () => void;
  private readonly aside = new Aside();

  constructor(
    private readonly emit: Emit,
    private readonly presenter: Presenter,
  ) {}

  abandon(): void {
    this.overtaken = true;
    this.aside.stop();
    this.wake?.();
  }

  async run(input: StudyInput, { pool, progress }: Required<WorkOptions>): Promise<void> {
    const start = performance.now();
    this.overtaken = false;
    const results = await this.prepare(input, { pool, progress });
    let unpublished = false;
    const publish = (): void => {
      unpublished = false;
      this.presenter.present(results);
    };
    const streaming: WorkOptions['progress'] = (task, fraction) => {
      if (unpublished && performance.now() - start > STREAM_AFTER) publish();
      progress(task, fraction);
    };
    const { estimators } = results.scenario;
    const pending = [...estimators.keys()]
      .filter((index) => !results.outcomes[index])
      .sort((a, b) => Number(isSlow(estimators[a])) - Number(isSlow(estimators[b])));
    await this.preview(input, results, pending);

    for (const index of pending) {
      const estimator = estimators[index];
      if (isSlow(estimator) && results.outcomes.some(Boolean)) publish();
      if (isSlow(estimator)) await this.pause(PAUSE_BEFORE_SLOW);
      else if (performance.now() - start > ABANDON_AFTER) await this.pause(0);
      if (this.overtaken) return;
      // This worker then stays free for a zoom or the next edit. A search has the pool for that.
      const aside = isSlow(estimator) && estimator.tune !== 'truth' && fitsAside(results);
      if (aside) this.emit({ kind: 'progress', task: `Running ${estimator.method}` });
      results.outcomes[index] = aside
        ? await this.aside.run(input, index)
        : await runEstimator(results.study, estimator, { pool, progress: streaming });
      if (!results.outcomes[index]) return;
      unpublished = true;
    }
    publish();
  }

  /** Lets messages in. A newer edit ends it at once. */
  private pause(milliseconds: number): Promise<void> {
    return new Promise((resolve) =>
      setTimeout((this.wake = resolve), this.overtaken ? 0 : milliseconds),
    );
  }

  /** Previews are runs of another scenario, so the final answers owe them nothing. */
  private async preview(input: StudyInput, results: Results, pending: number[]): Promise<void> {
    const { scenario, study, previews } = results;
    const quick = pending.filter((index) => !isSlow(scenario.estimators[index]));
    const worthIt =
      study.model.squares.length > PREVIEW.above &&
      quick.some((index) => needsTuning(scenario.estimators[index]));
    if (!worthIt || !fitsAside(results)) return;
    const rough = { ...scenario, model: { ...scenario.model, modes: PREVIEW.modes } };
    for (const index of quick) {
      const outcome = await this.aside
        .run({ ...input, scenario: rough }, index)
        .catch(() => undefined);
      if (!outcome || this.overtaken) return;
      if ('refused' in outcome) continue;
      previews[index] = outcome;
      this.presenter.present(results);
    }
  }

  /** The drawing and the verdict come first: they hold even for a layout that cannot be run. */
  private async prepare(input: StudyInput, work: Required<WorkOptions>): Promise<Results> {
    const { scenario } = input;
    if (readingsKey(scenario) !== readingsKey(this.presenter.shown?.scenario))
      this.presenter.makeRoom([]);
    const structure = await structureOf(input);
    this.emit({ kind: 'outline', outline: outlineOf(structure) });
    const study = await prepareStudy(
      input,
      (fraction) => work.progress('Finding the noise levels', fraction),
      work,
    ).catch(async (error: unknown) => {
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
    });
    const layout = diagnoseStudy(study, scenario.estimators);
    this.emit({ kind: 'layout', layout });
    const { shown } = this.presenter;
    const earlier =
      shown?.study === study ? shown.scenario.estimators.map((one) => JSON.stringify(one)) : [];
    const outcomes = scenario.estimators.map(
      (one) => shown?.outcomes[earlier.indexOf(JSON.stringify(one))],
    );
    this.presenter.makeRoom(outcomes);
    return { study, scenario, layout, outcomes, previews: [] };
  }
}
