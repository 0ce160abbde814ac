// Sets a study up to be pushed by hand. A rehearsal with a typical push gives the sensors their
// noise, shows whether the method can run, and says how well it will do.
import { InputError } from '../../errors';
import { multiply } from '../../linalg/dense';
import { column, generate, type Matrix, scale } from '../../linalg/matrix';
import type { Transition } from '../../linalg/response';
import { peak } from '../../linalg/vector';
import { methodRef, say } from '../../messages';
import type { StudyInput } from '../../scenario/files';
import { parseScenario } from '../../scenario/parse';
import type { SmootherDocument } from '../../scenario/problem';
import type { Scenario, Sensor } from '../../scenario/schema';
import { withFrame } from '../../scenario/sensors';
import { setupOf } from '../../scenario/setup';
import { discretise } from '../../structure/discretise';
import { hertzOf } from '../../structure/dynamics';
import {
  type Geometry,
  hasSite,
  isSpatial,
  siteAt,
  sitesOf,
  thinnedGeometry,
} from '../../structure/geometry';
import { siteLabel } from '../../structure/labels';
import { liveliestSite, type ModalModel, modalModel } from '../../structure/modal-model';
import { outputMatrix } from '../../structure/outputs';
import { atEach } from '../../structure/quantities';
import type { Site } from '../../structure/site';
import { stagedOf } from '../../structure/staged';
import { truthAndBelief } from '../prepare/belief';
import type { Truth } from '../prepare/truth';
import { problemDocument } from '../present/exports';
import { drawnGeometry } from '../present/views/outline';
import { runEstimator } from '../run/estimator';
import { prepareStudy } from '../study';

export interface PushSettings {
  /** Left out, or where the structure has no such place, it is the point that yields most. */
  position?: number;
  method: 'latent' | 'us';
  window: number;
}

/** What the page needs to draw a push and to keep its time. */
export interface RigOutline extends Omit<PushSettings, 'position'> {
  site: Site;
  /** With the nodes that are drawn. */
  geometry: Geometry;
  sensors: Sensor[];
  /** What each sensor reads at most in a typical push. */
  readingSizes: number[];
  /** The hardest push, in N. */
  fullForce: number;
  step: number;
  /** Seconds on the screen for one of the structure's. */
  slowdown: number;
  /** δ of the load, for a typical push. */
  typicalError: number;
}

export interface Rig {
  outline: RigOutline;
  /** Of the true structure. The two readouts act on its [x; p]. */
  transition: Transition;
  readings: Matrix;
  /** Each drawn point's displacement, as a share of the largest under a steady full force. */
  pose: Matrix;
  noiseLevels: number[];
  seed: number;
  smoother: SmootherDocument;
}

/** Metres by which a steady full force bends the structure. */
const FULL_SWAY = 0.01;
/** A hand's push, on the screen: its time scale in seconds, and its RMS as a share of the hardest. */
const [HAND_SECONDS, HAND_SIZE] = [0.3, 0.5];
/** A faster structure, or faster sampling, is shown in slow motion. */
const [MOST_HERTZ, MOST_SAMPLES_A_SECOND] = [2.5, 200];
/** Multiplications for each sample. More could not keep up with a hand. */
const MOST_WORK = 2e7;
const REHEARSED_ROWS = 500;
const MOST_DRAWN = 101;

const rounded = (value: number): number => Number(value.toPrecision(1));

/** The largest displacement under a steady unit force: max |Z ω⁻² B|. */
function flexibility({ shapes, eigenvalues, loadShapes }: ModalModel): number {
  const coordinates = generate(eigenvalues.length, 1, (i) => loadShapes.data[i] / eigenvalues[i]);
  return peak(multiply(shapes, coordinates).data);
}

function requireQuick(states: number, window: number): void {
  if (states ** 3 * (window + 1) <= MOST_WORK) return;
  const modes = Math.floor(Math.cbrt(MOST_WORK / (window + 1)) / 2) - 1;
  throw new InputError(
    `With ${states / 2} modes and a window of ${window}, the smoother could not keep up with your hand. Keep ${modes} modes at most, under Estimator's model, or shorten the window.`,
  );
}

function rehearsal(
  { structure, damping, sensors, time, noise, model }: Scenario,
  load: Site,
  { method, window }: PushSettings,
  prior: { amplitude: number; timeScale: number },
): Scenario {
  // Unless the model is exact, the rehearsal tunes how far to distrust it.
  const exact = !Object.values(model).some(Boolean);
  return parseScenario({
    ...{ structure, damping, sensors, noise, model },
    loads: [{ ...load, signal: { kind: 'matern', ...prior } }],
    time: { ...time, duration: (REHEARSED_ROWS + window) * time.step },
    estimators: [
      { method, window, ...(exact && { processNoise: 0 }), ...(method === 'latent' && prior) },
    ],
  });
}

export async function prepareRig(input: StudyInput, settings: PushSettings): Promise<Rig> {
  const { scenario, files } = input;
  if (scenario.measurements) {
    throw new InputError(
      'This study holds recordings, which a push cannot change. Simulate its structure instead.',
    );
  }
  const { structure, damping } = (await truthAndBelief(setupOf(input))).actual;
  if (structure.modes.rigidBodyModes > 0) {
    throw new InputError(
      'Nothing holds this structure, so a push would send it away. Use one that is fixed to the ground.',
    );
  }
  const asked = siteAt(structure.geometry, settings.position ?? NaN);
  const site = hasSite(structure.geometry, asked) ? asked : liveliestSite(structure, 0);
  const label = siteLabel(structure.geometry, site);
  const give = flexibility(modalModel(structure, damping, [site]));
  if (!(give > 0)) {
    throw new InputError(
      `A support takes all of a push at ${label}, so nothing would move. Push somewhere else.`,
    );
  }
  requireQuick(2 * (scenario.model.modes ?? structure.modes.eigenvalues.length), settings.window);

  const { step, hold } = scenario.time;
  const hertz = hertzOf(structure.modes.eigenvalues[0]);
  const slowdown = Math.max(
    1,
    rounded(hertz / MOST_HERTZ),
    rounded(1 / step / MOST_SAMPLES_A_SECOND),
  );
  const fullForce = rounded(FULL_SWAY / give);
  const prior = { amplitude: HAND_SIZE * fullForce, timeScale: HAND_SECONDS / slowdown };
  const rehearsed = rehearsal(scenario, site, settings, prior);
  const study = await prepareStudy({ scenario: rehearsed, files });
  const run = await runEstimator(study, rehearsed.estimators[0]);
  if ('refused' in run) {
    const other = settings.method === 'us' ? ' Or choose the latent-force smoother.' : '';
    throw new InputError(
      say`${methodRef(settings.method)} cannot follow a push at ${label}. ${run.refused}${other}`,
    );
  }

  const { model } = study.truth as Truth;
  const { sensors, noiseLevels, problem } = study;
  const spatial = isSpatial(structure.geometry);
  const geometry = spatial
    ? drawnGeometry(structure.geometry)
    : thinnedGeometry(structure.geometry, MOST_DRAWN);
  const drawn = spatial ? stagedOf(geometry).movements.map((one) => one.site) : sitesOf(geometry);
  const displacements = atEach(drawn, { kind: 'displacement' });
  return {
    outline: {
      ...{ ...settings, site, geometry, sensors, fullForce, step, slowdown },

      readingSizes: sensors.map((_, j) => peak(column(problem.y, j))),
      typicalError: run.score.errors?.input ?? 0,
    },
    transition: discretise(model, step, hold),
    readings: outputMatrix(model, sensors.map(withFrame)),
    pose: scale(outputMatrix(model, displacements), 1 / (fullForce * give)),
    noiseLevels,
    seed: scenario.noise.seed,
    // The stream's parser drops the rehearsal's readings.
    smoother: problemDocument(study, run.score),
  };
}
