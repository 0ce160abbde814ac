import type { StudyInput } from '../src/scenario/files';
import { diagnose } from '../src/studies/diagnosis';
import type { WorkOptions } from '../src/studies/execution/pool';
import { structureOf } from '../src/studies/prepare/belief';
import { prepareLoadedStructure } from '../src/studies/prepare/loaded-structure';
import { outlineOf } from '../src/studies/present/views/outline';
import { runEstimator } from '../src/studies/run/estimator';
import { prepareStudy } from '../src/studies/study';
import type { Emit } from './events';
import type { Presenter, Results } from './presenter';

/** A run that ends within this many milliseconds is shown whole. A longer one streams in. */
const STREAM_AFTER = 400;
/** A quick run is finished even when an edit has overtaken it, so that a dragged slider shows something. */
const ABANDON_AFTER = 120;

const letMessagesIn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Runs the page's study, and hands its results to the presenter as they come. */
export class Runner {
  private overtaken = false;

  constructor(
    private readonly emit: Emit,
    private readonly presenter: Presenter,
  ) {}

  abandon(): void {
    this.overtaken = true;
  }

  async run(input: StudyInput, { pool, progress }: Required<WorkOptions>): Promise<void> {
    const start = performance.now();
    this.overtaken = false;
    const results = await this.prepare(input, progress);
    let unpublished = false;
    const publish = (): void => {
      unpublished = false;
      this.presenter.present(results);
    };
    const streaming: WorkOptions['progress'] = (task, fraction) => {
      if (unpublished && performance.now() - start > STREAM_AFTER) publish();
      progress(task, fraction);
    };
    for (const [index, estimator] of results.scenario.estimators.entries()) {
      if (results.outcomes[index]) continue;
      if (performance.now() - start > ABANDON_AFTER) await letMessagesIn();
      if (this.overtaken) return;
      results.outcomes[index] = await runEstimator(results.study, estimator, {
        pool,
        progress: streaming,
      });
      unpublished = true;
    }
    publish();
  }

  /** The drawing and the verdict come first: they hold even for a layout that cannot be run. */
  private async prepare(
    input: StudyInput,
    progress: Required<WorkOptions>['progress'],
  ): Promise<Results> {
    const { scenario } = input;
    const structure = await structureOf(input);
    this.emit({ kind: 'outline', outline: outlineOf(structure) });
    const sensors = scenario.sensors.filter(({ holdOut }) => !holdOut);
    if (sensors.length === 0 && scenario.measurements) await prepareStudy(input);
    const layout = diagnose(await prepareLoadedStructure(input), sensors);
    this.emit({ kind: 'layout', layout });

    const study = await prepareStudy(input, (fraction) =>
      progress('Finding the noise levels', fraction),
    );
    const { shown } = this.presenter;
    const earlier =
      shown?.study === study ? shown.scenario.estimators.map((one) => JSON.stringify(one)) : [];
    const outcomes = scenario.estimators.map(
      (one) => shown?.outcomes[earlier.indexOf(JSON.stringify(one))],
    );
    return { study, scenario, layout, outcomes };
  }
}
