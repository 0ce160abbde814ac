import { METHODS } from '../estimators/methods';
import { geometryOf } from '../kinds';
import { sum } from '../linalg/vector';
import type { Scenario } from '../scenario/schema';
import { positionIn } from '../structure/geometry';
import { positionOf, siteOf } from '../structure/site';
import type { Report, Result } from '../studies/present/report';
import type { Measure } from './schema';
import { hasPinv } from './settings';

/** A finished run. `results` follows `scenario.estimators`. */
export interface Observation extends Pick<
  Report,
  'layout' | 'results' | 'calibration' | 'locations'
> {
  scenario: Scenario;
  /** The error δ of an accelerometer's readings, integrated twice. */
  integration?: number;
}

/** A measure's value, or the reason why it has none. */
export type Measured = number | string | boolean | { missing: string };

type OfMethod = Extract<Measure, { method: string }>;

const NO_TRUTH = { missing: 'there is no truth to score against' };

export const nameOfMethod = ({ method, pinv }: Pick<OfMethod, 'method' | 'pinv'>): string =>
  METHODS[method].name + (pinv ? ', truncated' : '');

function ofOutput(
  { output, part }: Extract<Measure, { kind: 'output' }>,
  { outputs }: Result,
): Measured {
  const result = outputs?.[output - 1];
  if (!result) return { missing: `there is no output ${output}` };
  if (part === 'error') return result.error ?? NO_TRUTH;
  const [estimate, truth] = [result[part], result.truth?.[part]];
  if (estimate === undefined) return { missing: 'its fatigue is not counted' };
  return truth ? estimate / truth : NO_TRUTH;
}

function ofMethod(measure: OfMethod, { scenario, results }: Observation): Measured {
  const { method, pinv = false } = measure;
  const result = results.find((one, i) => {
    const estimator = scenario.estimators.at(i);
    return one.method === method && estimator && hasPinv(estimator) === pinv;
  });
  const status = !result ? 'off' : 'refused' in result ? 'refused' : 'runs';
  if (measure.kind === 'status') return status;
  if (!result || 'refused' in result) return { missing: result ? 'cannot run' : 'switched off' };
  const { errors, coverage, parameters } = result;
  switch (measure.kind) {
    case 'window':
      return parameters.window === 'all' ? Infinity : (parameters.window ?? 0);
    case 'output':
      return ofOutput(measure, result);
    case 'error':
      if (!errors) return NO_TRUTH;
      return measure.part === 'load' ? errors.input / scenario.loads.length : errors[measure.part];
    default:
      return coverage ?? NO_TRUTH;
  }
}

/** The value at a path such as `loads[1].at`. Entries count from 1, as in every message. */
function valueAt(root: object, path: string): Measured {
  const value = (path.match(/[^.[\]]+/g) ?? []).reduce<unknown>((parent, key) => {
    if (Array.isArray(parent)) return parent[Number(key) - 1];
    return typeof parent === 'object' && parent ? Reflect.get(parent, key) : undefined;
  }, root);
  const plain =
    typeof value === 'number' || typeof value === 'string' || typeof value === 'boolean';
  return plain ? value : { missing: 'not set' };
}

function countSensors(
  {
    motion,
    at,
    nodes,
    members,
    between: [from, to] = [0, Infinity],
  }: Extract<Measure, { kind: 'sensors' }>,
  { sensors, structure }: Scenario,
): number {
  const geometry = geometryOf(structure);
  const isAmong = <Item>(list: Item[] | undefined, item?: Item): boolean =>
    list?.some((one) => one === item) ?? true;
  return sensors.filter((sensor) => {
    const site = siteOf(sensor);
    const position = geometry ? positionIn(geometry, site) : positionOf(site);
    const placed = isAmong(at, position) && position >= from && position <= to;
    const named = isAmong(nodes, site.node) && isAmong(members, site.member);
    return placed && named && sensor.kind === (motion ?? sensor.kind);
  }).length;
}

export function measured(measure: Measure, observation: Observation): Measured {
  const { scenario } = observation;
  switch (measure.kind) {
    case 'verdict':
      return observation.layout.verdict;
    case 'integration':
      return observation.integration ?? { missing: 'there is no accelerometer' };
    case 'cost':
      // Prices such as 0.1 do not add up exactly.
      return +sum(scenario.sensors.map(({ kind }) => measure.prices[kind] ?? 1)).toPrecision(12);
    case 'sensors':
      return countSensors(measure, scenario);
    case 'setting':
      return valueAt(scenario, measure.path);
    case 'result':
      return valueAt(observation, measure.path);
    default:
      return ofMethod(measure, observation);
  }
}
