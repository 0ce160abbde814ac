// Predictions for layouts that the user has chosen.
import { isInputError, messageFor } from '../../errors';
import { type Message, methodRef, say } from '../../messages';
import type { StudyInput } from '../../scenario/files';
import type { PlacementRequest } from '../../scenario/placement';
import type { Sensor } from '../../scenario/schema';
import { hasSlot, sameSlot, sensorLabel, sensorLike } from '../../scenario/sensors';
import { QUANTITIES } from '../../structure/quantities';
import { faultOfOutput, sensorKindsOn } from '../../structure/readings';
import { byPosition, distinctSites, siteOf } from '../../structure/site';
import { type Job, serialPool, type WorkOptions } from '../execution/pool';
import { requireOutputs } from '../prepare/loaded-structure';
import { runEstimator } from '../run/estimator';
import type { Errors } from '../scoring/scores';
import { prepareStudy } from '../study';
import { chosenEstimator, untuned } from './chosen-estimator';
import { asLayout, costOf } from './layouts/candidates';
import { prepareCases } from './criterion';
import { type DesignCase, forThreads } from './design-case';
import { runTrial } from './doubt/trials';
import { assumedNoise } from './prediction/noise';
import { Measure } from './measure';
import { presentLayout } from './layouts/own-layout';
import { loadedPoints, movingPoints, spreadPoints } from './points';
import { predict } from './prediction/predict';
import { withRecordedNoise } from './recording/sensors';
import { aimsOf, effortFor } from './prediction/scoring';
import { candidateSites } from './layouts/slots';
import type { LayoutComparison, Measured, SlotEffects } from './types';

/** The share of a search's effort that the slots' effects may take. */
const EFFECTS_SHARE = 0.1875;

/** What each empty slot would gain, and what each sensor's loss would cost. */
export async function slotEffects(
  input: StudyInput,
  request: PlacementRequest = {},
): Promise<SlotEffects> {
  const cases = await prepareCases(input, request);
  const [{ design, assumptions }] = cases;
  requireOutputs(design.structure, ['sensors'], input.scenario.sensors);
  const present = design.scenario.sensors.filter(({ holdOut }) => !holdOut);
  const kinds = sensorKindsOn(design.structure).filter(
    (kind) => !QUANTITIES[kind].ofStorey || present.some((sensor) => sensor.kind === kind),
  );
  const affordable = Math.ceil((EFFECTS_SHARE * effortFor(design)) / kinds.length);
  const all = distinctSites(kinds.flatMap((kind) => candidateSites(design, kind)));
  const members = all.filter(({ member }) => member !== undefined);
  // A member takes one kind of sensor, where a node takes several.
  const isFew = all.length - members.length <= affordable && members.length <= affordable;
  const spread = isFew
    ? all
    : spreadPoints(design, [...movingPoints(design), ...members], affordable);
  const points = distinctSites([...spread, ...loadedPoints(design), ...present.map(siteOf)]);
  const slots = points
    .sort(byPosition)
    .flatMap((at) => kinds.map((kind) => sensorLike(present, kind, at)))
    .filter((slot) => !faultOfOutput(design.structure, slot))
    // An empty slot has no face, since a face changes only the sign of what it would read.
    .concat(present.filter(({ face }) => face));
  const toggled = slots.map((slot) =>
    hasSlot(present, slot)
      ? present.filter((sensor) => !sameSlot(sensor, slot))
      : [...present, slot],
  );

  const [aim, ...aims] = await aimsOf({ input, request, cases }, [present, ...toggled]);
  const subset =
    points.length < all.length ? [`${points.length} of the ${all.length} points were tried.`] : [];
  return {
    ...assumptions,
    notes: [...assumptions.notes, ...subset],
    aim,
    slots: slots.map((sensor, i) => ({ sensor, placed: hasSlot(present, sensor), aim: aims[i] })),
  };
}

/** The study's own layout, by the measure that a search for the request reports. */
export async function measureOwnLayout(
  input: StudyInput,
  request: PlacementRequest = {},
  work: WorkOptions = {},
): Promise<Measured & { count: number }> {
  const context = {
    input,
    request,
    cases: await prepareCases(input, request, work),
    pool: work.pool,
  };
  requireOutputs(context.cases[0].design.structure, ['sensors'], input.scenario.sensors);
  const layout = presentLayout(context);
  const [measured] = await new Measure(context).of([layout]);
  return { ...measured, count: layout.length };
}

/** A recording has no readings of other sensors, so they are simulated under its design case. */
async function simulateOnRecorded(
  input: StudyInput,
  sensors: Sensor[],
  { method }: PlacementRequest,
): Promise<Errors | { refused: Message }> {
  const [{ design, criterion }] = await prepareCases(input, { method });
  const estimator = untuned(
    chosenEstimator(design.scenario, { method }),
    design.model.loads.length,
  );
  const used = sensors.filter(({ holdOut }) => !holdOut);
  const trial = await runTrial(design, criterion, estimator, used, { doubt: 0, index: 0 });
  return (
    trial?.errors ?? {
      refused: say`With these sensors, ${methodRef(criterion.method)} gives no estimate.`,
    }
  );
}

/** Runs the estimator as `run` would, so what it does not pin is tuned for this layout. */
export const simulateLayout: Job<
  { sensors: Sensor[]; request: PlacementRequest },
  Errors | { refused: Message }
> = {
  name: 'simulateLayout',
  async run(input, { sensors, request }) {
    const { scenario, files } = input;
    if (scenario.measurements) return simulateOnRecorded(input, sensors, request);
    const estimator = chosenEstimator(scenario, request);
    try {
      const study = await prepareStudy({
        scenario: { ...scenario, sensors, estimators: [estimator] },
        files,
      });
      const run = await runEstimator(study, estimator);
      return 'refused' in run ? { refused: run.refused } : (run.score.errors as Errors);
    } catch (error) {
      // A study that cannot run with these sensors may run with others.
      if (isInputError(error)) return { refused: messageFor(error.fault) };
      throw error;
    }
  },
};

/** Why the layout does not fit the structure, if it does not. */
function misfitOf({ structure }: DesignCase, sensors: Sensor[]): Message | undefined {
  for (const sensor of sensors) {
    const fault = faultOfOutput(structure, sensor);
    if (fault)
      return say`It is left out, as ${sensorLabel(sensor)} does not fit the structure: ${messageFor({ ...fault, path: [] })}`;
  }
}

/** Predicted and simulated errors side by side. The request's aim plays no part. */
export async function compareLayouts(
  input: StudyInput,
  given: Sensor[][],
  request: PlacementRequest = {},
  { pool = serialPool, progress }: WorkOptions = {},
): Promise<LayoutComparison[]> {
  const [{ design, criterion }] = await prepareCases(
    input,
    { method: request.method },
    { pool, progress },
  );
  const layouts = given.map((sensors) => withRecordedNoise(design, sensors));
  const runnable = layouts.filter(
    (sensors) =>
      !misfitOf(design, sensors) &&
      sensors.some(({ holdOut }) => !holdOut) &&
      sensors.every((sensor) => assumedNoise(design, sensor) > 0),
  );
  let done = 0;
  const runs = await pool.map(
    simulateLayout,
    forThreads(input, design),
    runnable.map((sensors) => ({ sensors, request })),
    () => progress?.('Simulating the layouts', ++done / runnable.length),
  );
  const rows: LayoutComparison[] = [];
  for (const [i, sensors] of layouts.entries()) {
    const [cost, misfit] = [costOf(asLayout(design, request, sensors)), misfitOf(design, sensors)];
    const prediction = misfit ? { refused: misfit } : await predict(design, criterion, sensors);
    const run = runnable.includes(sensors) ? runs[runnable.indexOf(sensors)] : null;
    const refusal = [run, prediction].find((outcome) => outcome !== null && 'refused' in outcome);
    rows.push({
      sensors: given[i],
      cost,
      predicted: 'refused' in prediction ? null : prediction.errors,
      simulated: run && !('refused' in run) ? run : null,
      ...refusal,
      ...(misfit && { outdated: true }),
    });
  }
  return rows;
}
