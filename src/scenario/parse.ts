import { InputError } from '../errors';
import type { ParameterName } from '../estimators/method';
import { METHODS } from '../estimators/methods';
import { fieldName, validate } from '../formats/json';
import { LIMITS } from '../limits';
import { requireBounded } from './bounded';
import type { Files } from './files';
import { type Estimator, type Scenario, SCENARIO_VERSION, scenarioSchema } from './schema';
import { currentTuned, withFingerprints } from './tuned-for';

export const DEFAULT_WINDOW = 20;
const PER_LOAD_PARAMETERS: readonly ParameterName[] = ['inputNoise', 'amplitude', 'timeScale'];

function fail(field: string, message: string): never {
  throw new InputError(`${field}: ${message}`);
}

/** Fields in which a vanishing value does no harm. */
const MAY_VANISH: readonly PropertyKey[] = ['processNoise', 'tolerance', 'truncation', 'influence'];

/** Variances are squares, so a value must leave room for its own. */
function checkMagnitudes(value: unknown, path: PropertyKey[]): void {
  if (Array.isArray(value)) value.forEach((item, i) => checkMagnitudes(item, [...path, i]));
  else if (value && typeof value === 'object') {
    for (const [key, item] of Object.entries(value)) checkMagnitudes(item, [...path, key]);
  } else if (typeof value === 'number' && value !== 0) {
    const [least, most] = [1 / LIMITS.magnitude, LIMITS.magnitude];
    const tooSmall = Math.abs(value) < least && !path.some((key) => MAY_VANISH.includes(key));
    if (!tooSmall && Math.abs(value) <= most) return;
    fail(
      fieldName(path),
      `${value} is too ${tooSmall ? 'small' : 'large'} to compute with. Give a size from ${least} to ${most}, in SI units.`,
    );
  }
}

function checkStoreys({ structure }: Scenario): void {
  if (structure.kind !== 'shear-frame') return;
  const storeys = storeyCount(structure);
  if (storeys > LIMITS.degreesOfFreedom) {
    fail(
      'structure',
      `it lists ${storeys} storeys, and the limit is ${LIMITS.degreesOfFreedom}. Give fewer.`,
    );
  }
  for (const field of ['mass', 'stiffness'] as const) {
    const values = structure[field];
    if (Array.isArray(values) && values.length !== storeys) {
      fail(
        `structure.${field}`,
        `it lists ${values.length} values for ${storeys} storeys. Give one per storey, or a single number.`,
      );
    }
  }
}

function checkLoads({ loads, measurements }: Scenario): void {
  if (loads.length === 0) fail('loads', 'there are none. Put a load on a floor or at the ground.');
  loads.forEach(({ at, signal }, i) => {
    const field = `loads[${i + 1}]`;
    if (loads.findIndex((other) => other.at === at) < i) {
      fail(
        `${field}.at`,
        'another load acts there, and no sensor could tell the two apart. Move one.',
      );
    }
    if (!signal && !measurements)
      fail(`${field}.signal`, 'it is missing. Give a signal, or measurements.');
    if (signal && measurements)
      fail(`${field}.signal`, 'with measured data nothing is simulated. Remove it.');
    if (signal?.kind === 'random' && signal.low >= signal.high) {
      fail(`${field}.signal.low`, 'it must be below high.');
    }
  });
}

function checkSensors({ sensors, measurements }: Scenario): void {
  sensors.forEach(({ kind, frame, column }, i) => {
    const field = `sensors[${i + 1}]`;
    if (frame === 'absolute' && kind !== 'acceleration') {
      fail(`${field}.frame`, `${kind} is always relative to the ground. Remove the frame.`);
    }
    if (measurements && column === undefined) {
      fail(
        `${field}.column`,
        'it is missing. Name the column of the measurements that holds this sensor.',
      );
    }
  });
}

function checkEstimator(estimator: Estimator, field: string, scenario: Scenario): void {
  const { loads, measurements } = scenario;
  const method = METHODS[estimator.method];
  if (estimator.window === 'all' && method.window === 'lag') {
    fail(`${field}.window`, `${estimator.method} needs a number of samples here, not "all".`);
  }
  if (estimator.tolerance !== undefined && estimator.truncation !== undefined) {
    fail(`${field}.truncation`, 'give it or a tolerance, not both.');
  }
  for (const name of ['tolerance', 'truncation'] as const) {
    if (estimator[name] !== undefined && method.assumes !== 'nothing') {
      fail(`${field}.${name}`, `${estimator.method} does not truncate. Remove it.`);
    }
  }
  if (estimator.tune === 'truth' && measurements) {
    fail(`${field}.tune`, 'measured data has no truth to tune against. Use "likelihood".');
  }
  for (const name of PER_LOAD_PARAMETERS) {
    const values = estimator[name] ?? currentTuned(scenario, estimator)?.[name];
    if (Array.isArray(values) && values.length !== loads.length) {
      fail(
        `${field}.${name}`,
        `it lists ${values.length} values, and there are ${loads.length} loads. Give one per load, or a single number.`,
      );
    }
  }
}

/** Checks a document and fills in its defaults. What needs the files is checked when they are read. */
export function parseScenario(document: unknown, files?: Files): Scenario {
  const version = (document as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > SCENARIO_VERSION) {
    fail(
      'version',
      `this scenario is of version ${version}, from a newer Hindsight. Update to open it.`,
    );
  }
  requireBounded(document, 'The scenario');
  const scenario = validate(scenarioSchema, document, 'The scenario');
  checkMagnitudes(scenario, []);
  checkStoreys(scenario);
  checkLoads(scenario);
  checkSensors(scenario);
  scenario.estimators.forEach((one, i) => checkEstimator(one, `estimators[${i + 1}]`, scenario));
  return withFingerprints(scenario.measurements ? withWholeRecord(scenario) : scenario, files);
}

/** A recording is complete, so a smoother that can use all of it does, unless it names a window. */
function withWholeRecord(scenario: Scenario): Scenario {
  const estimators = scenario.estimators.map((estimator) =>
    METHODS[estimator.method].window === 'lag-or-record'
      ? { ...estimator, window: estimator.window ?? ('all' as const) }
      : estimator,
  );
  return { ...scenario, estimators };
}

export function storeyCount({
  storeys,
  mass,
  stiffness,
}: Scenario['structure'] & { kind: 'shear-frame' }): number {
  return storeys ?? [mass, stiffness].find(Array.isArray)?.length ?? 8;
}

/** In samples: 0 for a filter, and Infinity for the whole record. */
export function windowOf({ method, window = DEFAULT_WINDOW }: Estimator): number {
  if (METHODS[method].window === 'none') return 0;
  return window === 'all' ? Infinity : window;
}
