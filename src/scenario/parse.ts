import { fail, reject } from '../errors';
import { METHOD_TRAITS } from '../estimators/methods/traits';
import { PRIOR_PARAMETER_NAMES } from '../estimators/priors';
import { validate } from '../formats/json';
import { faultOfSize, kindOfStructure } from '../kinds';
import { LIMITS } from '../limits';
import { methodRef, type Path, say } from '../messages';
import { hasFace, hasPlace, type Output, QUANTITIES } from '../structure/quantities';
import { siteFields } from '../structure/site';
import { requireBounded } from './bounded';
import { checkCalibration } from './fields/calibration';
import { checkCatalogue, checkInstrumentOf } from './fields/catalogue';
import { checkLocate } from './fields/locate';
import { checkLoadPlace, checkPlace, moveNamesToNodes } from './fields/places';
import type { Files } from './files';
import {
  type Estimator,
  type Load,
  type Scenario,
  SCENARIO_VERSION,
  scenarioSchema,
} from './schema';
import { currentTuned, withFingerprints } from './tuned-for';

export const DEFAULT_WINDOW = 20;

/** Fields in which a vanishing value does no harm. */
const MAY_VANISH: Path = ['processNoise', 'modelError', 'tolerance', 'truncation', 'influence'];

/** Variances are squares, so a value must leave room for its own. */
function checkMagnitudes(value: unknown, path: Path): void {
  if (Array.isArray(value)) value.forEach((item, i) => checkMagnitudes(item, [...path, i]));
  else if (value && typeof value === 'object') {
    for (const [key, item] of Object.entries(value)) checkMagnitudes(item, [...path, key]);
  } else if (typeof value === 'number' && value !== 0) {
    const [least, most] = [1 / LIMITS.magnitude, LIMITS.magnitude];
    const tooSmall = Math.abs(value) < least && !path.some((key) => MAY_VANISH.includes(key));
    if (!tooSmall && Math.abs(value) <= most) return;
    fail(
      path,
      `${value} is too ${tooSmall ? 'small' : 'large'} to compute with.`,
      `Give a size from ${least} to ${most}, in SI units.`,
    );
  }
}

function checkStructures({ structure, model, measurements }: Scenario): void {
  reject(['structure'], kindOfStructure(structure).fault?.(structure));
  const believed = model.structure;
  reject(['model', 'structure'], believed && kindOfStructure(believed).fault?.(believed));
  for (const part of ['structure', 'damping'] as const) {
    if (!measurements || !model[part]) continue;
    fail(
      ['model', part],
      `with measured data, ${part} is itself the belief.`,
      'Give the guess there, and remove this.',
    );
  }
}

/** Fields that only some quantities take. */
const SPECIAL_FIELDS = new Set(Object.values(QUANTITIES).flatMap(({ fields = [] }) => fields));

function checkOutput(output: Output, field: Path): void {
  const { kind, frame, weights } = output;
  const { name, fields = [] } = QUANTITIES[kind];
  if (frame === 'absolute' && kind !== 'acceleration') {
    fail([...field, 'frame'], `${name} is always relative to the ground.`, 'Remove the frame.');
  }
  if (output.face && !hasFace(kind)) {
    fail([...field, 'face'], 'only a strain or a stress on a beam has a face.', 'Remove it.');
  }
  for (const special of SPECIAL_FIELDS) {
    if (output[special] === undefined || fields.includes(special)) continue;
    fail([...field, special], `${name} does not use it.`, 'Remove it.');
  }
  if (hasPlace(kind)) return checkPlace(output, field);
  if (!weights?.some(({ weight }) => weight !== 0)) {
    fail(
      [...field, 'weights'],
      'there are none, or all are zero.',
      'List each point with its weight.',
    );
  }
  const [stray] = Object.keys(siteFields(output));
  if (stray) fail([...field, stray], 'the weights say where it is.', 'Remove this.');
  weights.forEach((term, i) => checkPlace(term, [...field, 'weights', i]));
}

function checkSensors({ sensors, measurements }: Scenario): void {
  sensors.forEach((sensor, i) => {
    const field = ['sensors', i];
    checkOutput(sensor, field);
    if (measurements && sensor.column === undefined) {
      fail(
        [...field, 'column'],
        'it is missing.',
        'Name the column of the measurements that holds this sensor.',
      );
    }
  });
}

function checkLoads(loads: Load[], list: Path, isMeasured: boolean): void {
  if (loads.length === 0) fail(list, 'there are none.', 'Put a load on a floor or at the ground.');
  loads.forEach((load, i) => {
    const [field, { signal }] = [[...list, i], load];
    checkLocate(load, field, isMeasured);
    checkLoadPlace(load, loads.slice(0, i), field);
    if (!signal && !isMeasured) {
      const cure = list.length > 1 ? 'Give a signal.' : 'Give a signal, or measurements.';
      fail([...field, 'signal'], 'it is missing.', cure);
    }
    if (signal && isMeasured)
      fail([...field, 'signal'], 'with measured data nothing is simulated.', 'Remove it.');
    if (signal?.kind === 'random' && signal.low >= signal.high) {
      fail([...field, 'signal', 'low'], 'it must be below high.');
    }
  });
}

function checkPlacement({ placement: { cases, candidates, catalogue } = {} }: Scenario): void {
  cases?.forEach((loads, i) => checkLoads(loads, ['placement', 'cases', i], false));
  candidates?.forEach((sensor, i) => {
    checkOutput(sensor, ['placement', 'candidates', i]);
    checkInstrumentOf(sensor, catalogue, ['placement', 'candidates', i]);
  });
}

function checkEstimator(estimator: Estimator, field: Path, scenario: Scenario): void {
  const { loads, measurements } = scenario;
  const method = METHOD_TRAITS[estimator.method];
  if (estimator.window === 'all' && method.window === 'lag') {
    fail(
      [...field, 'window'],
      say`${methodRef(estimator.method)} needs a number of samples here, not "all".`,
    );
  }
  if (estimator.tolerance !== undefined && estimator.truncation !== undefined) {
    fail([...field, 'truncation'], 'give it or a tolerance, not both.');
  }
  for (const name of ['tolerance', 'truncation'] as const) {
    if (estimator[name] !== undefined && method.assumes !== 'nothing') {
      fail([...field, name], say`${methodRef(estimator.method)} does not truncate.`, 'Remove it.');
    }
  }
  if (estimator.prior && !method.takesPrior) {
    fail(
      [...field, 'prior'],
      say`${methodRef(estimator.method)} takes none.`,
      say`Remove it, or use ${methodRef('latent')}.`,
    );
  }
  if (estimator.tune === 'truth' && measurements) {
    fail([...field, 'tune'], 'measured data has no truth to tune against.', 'Use "likelihood".');
  }
  for (const name of PRIOR_PARAMETER_NAMES) {
    const values = estimator[name] ?? currentTuned(scenario, estimator)?.[name];
    if (Array.isArray(values) && values.length !== loads.length) {
      fail(
        [...field, name],
        `it lists ${values.length} values, and there are ${loads.length} loads.`,
        'Give one per load, or a single number.',
      );
    }
  }
}

/** Checks a document and fills in its defaults. What needs the files is checked when they are read. */
export function parseScenario(document: unknown, files?: Files): Scenario {
  const version = (document as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > SCENARIO_VERSION) {
    fail(
      ['version'],
      `this scenario is of version ${version}, from a newer Hindsight.`,
      'Update to open it.',
    );
  }
  const written = document as {
    structure?: unknown;
    model?: { structure?: unknown };
    placement?: { catalogue?: unknown };
  } | null;
  reject(['structure'], faultOfSize(written?.structure));
  reject(['model', 'structure'], faultOfSize(written?.model?.structure));
  requireBounded(document, 'The scenario');
  checkCatalogue(written?.placement?.catalogue);
  const scenario = validate(scenarioSchema, document, 'The scenario');
  moveNamesToNodes([scenario.loads, scenario.sensors, scenario.outputs, scenario.placement]);
  checkMagnitudes(scenario, []);
  checkStructures(scenario);
  checkLoads(scenario.loads, ['loads'], scenario.measurements !== undefined);
  checkSensors(scenario);
  checkPlacement(scenario);
  checkCalibration(scenario);
  scenario.outputs?.forEach((output, i) => checkOutput(output, ['outputs', i]));
  scenario.estimators.forEach((one, i) => checkEstimator(one, ['estimators', i], scenario));
  return withFingerprints(scenario.measurements ? withWholeRecord(scenario) : scenario, files);
}

/** A recording is complete, so a smoother that can use all of it does, unless it names a window. */
function withWholeRecord(scenario: Scenario): Scenario {
  const estimators = scenario.estimators.map((estimator) =>
    METHOD_TRAITS[estimator.method].window === 'lag-or-record'
      ? { ...estimator, window: estimator.window ?? ('all' as const) }
      : estimator,
  );
  return { ...scenario, estimators };
}

/** In samples: 0 for a filter, and Infinity for the whole record. */
export function windowOf({
  method,
  window = METHOD_TRAITS[method].defaultWindow ?? DEFAULT_WINDOW,
}: Estimator): number {
  if (METHOD_TRAITS[method].window === 'none') return 0;
  return window === 'all' ? Infinity : window;
}
