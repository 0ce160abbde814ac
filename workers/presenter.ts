import { release } from '../src/linalg/matrix';
import type { Scenario } from '../src/scenario/schema';
import { zoomOnClock } from '../src/scenario/view';
import { hasShape, hasSite, isSpatial, siteAt } from '../src/structure/geometry';
import { liveliestSite, mostYieldingSite } from '../src/structure/modal-model';
import type { Site } from '../src/structure/site';
import type { Cause } from '../src/studies/analyses/cause';
import type { Diagnosis } from '../src/studies/diagnosis';
import { problemDocument, scoresCsv } from '../src/studies/present/exports';
import {
  historiesCsv,
  readingColumns,
  runColumns,
  truthColumns,
} from '../src/studies/present/history-csv';
import { estimatorLabels } from '../src/studies/present/labels';
import { allNotes, allSites } from '../src/studies/present/report';
import { type CalibrationView, calibrationView } from '../src/studies/present/views/calibration';
import { outputsOfRuns } from '../src/studies/present/views/outputs';
import { errorShares, ranked } from '../src/studies/present/views/ranking';
import type { Focus, Runs } from '../src/studies/present/views/signals';
import type { InFront } from '../src/studies/present/views/stage';
import { swayOf } from '../src/studies/present/views/sway';
import { TRACK_VIEWS } from '../src/studies/present/views/tracks';
import type { Refused, Run, Score } from '../src/studies/run/estimator';
import { modelCheckOf } from '../src/studies/scoring/model-check';
import { sensorCheckOf } from '../src/studies/sensor-check';
import type { PreparedStudy } from '../src/studies/study';
import type { Emit, Showing } from './events';

export interface Results {
  study: PreparedStudy;
  scenario: Scenario;
  layout: Diagnosis;
  /** By the estimator's index; absent where it is still to come. */
  outcomes: (Run | Refused | undefined)[];
  /** Rough runs that stand in for those still to come. */
  previews: (Run | undefined)[];
  cause?: Cause;
}

/** Numbers in one estimate's history. */
const LARGE_HISTORY = 2 ** 24;

const runsOf = ({ outcomes, previews }: Results): Runs =>
  outcomes.map((outcome, i) => (!outcome ? previews[i] : 'score' in outcome ? outcome : undefined));
const resultOf = (outcome?: Run | Refused): Score | Refused | null =>
  outcome && 'score' in outcome ? outcome.score : (outcome ?? null);

function focusOf({ study, scenario: { outputs = [] } }: Results, showing: Showing): Focus {
  const { structure, model } = study;
  const { point = NaN, load, velocity, acceleration, errors, zoom } = showing;
  const lowestFlexible = Math.min(structure.modes.rigidBodyModes, structure.modes.shapes.cols - 1);
  const site = siteAt(structure.geometry, point);
  const charted = Math.min(load, model.loads.length);
  // A framework's lowest mode may lie across its load, and then hardly moves.
  const usual = (): Site =>
    structure.geometry.wireframe
      ? mostYieldingSite(model, charted - 1)
      : liveliestSite(structure, lowestFlexible);
  return {
    site: hasSite(structure.geometry, site) ? site : usual(),
    load: charted,
    output: outputs[(showing.output ?? 1) - 1] ?? outputs.at(-1),
    velocity,
    acceleration,
    errors,
    zoom: zoom && zoomOnClock(zoom, study),
  };
}

/** The one that the user chose, or else the best, or else the first that ran. */
function frontOf({ scenario }: Results, runs: Runs, { front = '' }: Showing): number | undefined {
  const chosen = estimatorLabels(scenario.estimators).indexOf(front);
  return [chosen, ...ranked(runs.map((run) => run?.score)), ...runs.keys()].find((i) => runs[i]);
}

/** Keeps the last good results, and draws and exports from them. */
export class Presenter {
  shown?: Results;
  showing?: Showing;

  constructor(private readonly emit: Emit) {}

  present(results: Results): void {
    this.shown = results;
    this.publish();
  }

  /** Frees a very large study's histories before the next are made. The page keeps its charts. */
  makeRoom(carriedOver: Results['outcomes']): void {
    const { shown } = this;
    if (!shown || shown.study.rows * shown.study.transition.A.rows <= LARGE_HISTORY) return;
    for (const run of runsOf(shown))
      if (run && !carriedOver.includes(run)) release(run.response.joint);
    this.shown = undefined;
  }

  /** False where there are no results to draw from. */
  show(showing: Showing): boolean {
    this.showing = showing;
    this.publish();
    return this.shown !== undefined;
  }

  /** Every point of a small structure, and the charted one of a large one. */
  historiesCsv(everyPoint: boolean): string {
    const results = this.results();
    const { study, scenario } = results;
    const sites = everyPoint ? allSites(study) : [focusOf(results, this.showing as Showing).site];
    const wanted = { sites, outputs: scenario.outputs };
    const labels = estimatorLabels(scenario.estimators);
    const estimates = runsOf(results).flatMap((run, i) =>
      run ? runColumns(study, labels[i], run, wanted) : [],
    );
    return historiesCsv(study, [
      ...truthColumns(study, wanted),
      ...estimates,
      ...readingColumns(study),
    ]);
  }

  calibrationView(): CalibrationView {
    return calibrationView(this.results().study);
  }

  /** Undefined where there are no results, or they are of a structure that has no shape. */
  onStage<Drawn>(draw: (inFront: InFront) => Drawn): Drawn | undefined {
    const { shown, showing } = this;
    if (!shown || !showing || !hasShape(shown.study.structure.geometry)) return undefined;
    const runs = runsOf(shown);
    return draw({ study: shown.study, run: runs[frontOf(shown, runs, showing) ?? -1] });
  }

  scoresCsv(): string {
    const { scenario, outcomes } = this.results();
    return scoresCsv(
      scenario.estimators,
      outcomes.flatMap((outcome) => resultOf(outcome) ?? []),
    );
  }

  problemJson(index: number): string {
    const results = this.results();
    return JSON.stringify(problemDocument(results.study, (runsOf(results)[index] as Run).score));
  }

  private results(): Results {
    if (!this.shown) throw new Error('No study has been run');
    return this.shown;
  }

  private publish(): void {
    const { shown, showing } = this;
    if (!shown || !showing) return;
    const { study, scenario, layout, outcomes, previews, cause } = shown;
    const [runs, focus] = [runsOf(shown), focusOf(shown, showing)];
    const front = frontOf(shown, runs, showing);
    const { start, step, rows, noiseLevels, locations } = study;
    const snapshot = {
      ...{ scenario, layout, start, step, rows, noiseLevels, locations, focus, front },
      notes: allNotes(study),
      results: outcomes.map((outcome, i) => resultOf(outcome ?? previews[i])),
      shares: runs.map((run) => run && errorShares(run)),
      cause,
      outputs: outputsOfRuns(study, runs, scenario.outputs),
      provisional: outcomes.map((outcome, i) => !outcome && previews[i] !== undefined),
      modelCheck: modelCheckOf(study),
      sensorCheck: sensorCheckOf(study)?.findings,
      view: showing.view,
      tracks: showing.view ? TRACK_VIEWS[showing.view](study, runs, focus) : [],
      sway:
        showing.sway && !isSpatial(study.structure.geometry)
          ? swayOf(study, runs, front)
          : undefined,
    };
    this.emit({ kind: 'snapshot', snapshot });
  }
}
