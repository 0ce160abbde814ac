import type { StudyInput } from '../src/scenario/files';
import type { Scenario } from '../src/scenario/schema';
import { diagnose, type Diagnosis } from '../src/studies/diagnosis';
import type { WorkOptions } from '../src/studies/execution/pool';
import { prepareLoadedStructure, structureOf } from '../src/studies/prepare/loaded-structure';
import {
  historiesCsv,
  problemDocument,
  runColumns,
  scoresCsv,
  truthColumns,
} from '../src/studies/present/exports';
import { estimatorLabels } from '../src/studies/present/labels';
import { allPoints } from '../src/studies/present/report';
import { liveliestPoint, outlineOf } from '../src/studies/present/views/outline';
import { swayOf } from '../src/studies/present/views/sway';
import { type Focus, type Runs, TRACK_VIEWS } from '../src/studies/present/views/tracks';
import { type Refused, type Run, runEstimator, type Score } from '../src/studies/run/estimator';
import { type PreparedStudy, prepareStudy } from '../src/studies/study';
import type { Emit, Showing } from './events';

interface State {
  study: PreparedStudy;
  scenario: Scenario;
  layout: Diagnosis;
  outcomes: (Run | Refused | undefined)[];
}

/** A run that ends within this many milliseconds is shown whole. A longer one streams in. */
const STREAM_AFTER = 400;
/** A quick run is finished even when an edit has overtaken it, so that a dragged slider shows something. */
const ABANDON_AFTER = 120;

const runsOf = ({ outcomes }: State): Runs =>
  outcomes.map((outcome) => (outcome && 'score' in outcome ? outcome : undefined));
const resultOf = (outcome?: Run | Refused): Score | Refused | null =>
  outcome && 'score' in outcome ? outcome.score : (outcome ?? null);
const letMessagesIn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Runs the page's study, and keeps the last good one's histories to draw from. */
export class Session {
  private shown?: State;
  private showing?: Showing;
  private overtaken = false;

  constructor(private readonly emit: Emit) {}

  show(showing: Showing): void {
    this.showing = showing;
    this.publish();
  }

  abandon(): void {
    this.overtaken = true;
  }

  async run(
    input: StudyInput,
    showing: Showing,
    { pool, progress }: Required<WorkOptions>,
  ): Promise<void> {
    const start = performance.now();
    [this.showing, this.overtaken] = [showing, false];
    const state = await this.prepare(input, progress);
    let unpublished = false;
    const publish = (): void => {
      [this.shown, unpublished] = [state, false];
      this.publish();
    };
    const streaming: WorkOptions['progress'] = (task, fraction) => {
      if (unpublished && performance.now() - start > STREAM_AFTER) publish();
      progress(task, fraction);
    };
    for (const [index, estimator] of state.scenario.estimators.entries()) {
      if (state.outcomes[index]) continue;
      if (performance.now() - start > ABANDON_AFTER) await letMessagesIn();
      if (this.overtaken) return;
      state.outcomes[index] = await runEstimator(state.study, estimator, {
        pool,
        progress: streaming,
      });
      unpublished = true;
    }
    publish();
  }

  /** Every point of a small structure, and the charted one of a large one. */
  historiesCsv(everyPoint: boolean): string {
    const state = this.state();
    const points = everyPoint
      ? allPoints(state.study)
      : [this.focus(state, this.showing as Showing).point];
    const labels = estimatorLabels(state.scenario.estimators);
    const estimates = runsOf(state).flatMap((run, i) =>
      run ? runColumns(labels[i], run, points) : [],
    );
    return historiesCsv(state.study, points, [...truthColumns(state.study, points), ...estimates]);
  }

  scoresCsv(): string {
    const { scenario, outcomes } = this.state();
    return scoresCsv(
      scenario.estimators,
      outcomes.flatMap((outcome) => resultOf(outcome) ?? []),
    );
  }

  problemJson(index: number): string {
    const state = this.state();
    return JSON.stringify(problemDocument(state.study, (runsOf(state)[index] as Run).score));
  }

  private state(): State {
    if (!this.shown) throw new Error('No study has been run');
    return this.shown;
  }

  /** The drawing and the verdict come first: they hold even for a layout that cannot be run. */
  private async prepare(
    input: StudyInput,
    progress: Required<WorkOptions>['progress'],
  ): Promise<State> {
    const { scenario } = input;
    const { shown } = this;
    const structure = await structureOf(input);
    this.emit({ kind: 'outline', outline: outlineOf(structure) });
    const sensors = scenario.sensors.filter(({ holdOut }) => !holdOut);
    if (sensors.length === 0 && scenario.measurements) await prepareStudy(input);
    const layout = diagnose(await prepareLoadedStructure(input), sensors);
    this.emit({ kind: 'layout', layout });

    const study = await prepareStudy(input, (fraction) =>
      progress('Finding the noise levels', fraction),
    );
    const earlier =
      shown?.study === study ? shown.scenario.estimators.map((one) => JSON.stringify(one)) : [];
    const outcomes = scenario.estimators.map(
      (one) => shown?.outcomes[earlier.indexOf(JSON.stringify(one))],
    );
    return { study, scenario, layout, outcomes };
  }

  private focus({ study: { structure, model } }: State, showing: Showing): Focus {
    const { point = Infinity, load, acceleration, errors, zoom } = showing;
    const lowestFlexible = Math.min(
      structure.modes.rigidBodyModes,
      structure.modes.shapes.cols - 1,
    );
    return {
      point:
        point <= structure.influence.length ? point : liveliestPoint(structure, lowestFlexible),
      load: Math.min(load, model.loads.length),
      acceleration,
      errors,
      zoom,
    };
  }

  private publish(): void {
    const { shown, showing } = this;
    if (!shown || !showing) return;
    const { study, scenario, layout, outcomes } = shown;
    const [runs, focus] = [runsOf(shown), this.focus(shown, showing)];
    const { step, rows, noiseLevels, notes } = study;
    const snapshot = {
      ...{ scenario, layout, step, rows, noiseLevels, notes, focus },
      results: outcomes.map(resultOf),
      view: showing.view,
      tracks: showing.view ? TRACK_VIEWS[showing.view](study, runs, focus) : [],
      sway: showing.sway ? swayOf(study, runs) : undefined,
    };
    this.emit({ kind: 'snapshot', snapshot });
  }
}
