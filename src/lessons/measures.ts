import { sum } from '../linalg/vector';
import type { Scenario } from '../scenario/schema';
import type { Diagnosis } from '../studies/diagnosis';
import type { Refused, Score } from '../studies/run/estimator';
import type { Measure } from './schema';
import { hasPinv } from './settings';

/** A finished run. `results` follows `scenario.estimators`. */
export interface Observation {
  scenario: Scenario;
  layout: Diagnosis;
  results: (Score | Refused)[];
}

/** A measure's value, or the reason why it has none. */
export type Measured = number | string | boolean | { missing: string };

function ofMethod(
  measure: Extract<Measure, { method: string }>,
  { scenario, results }: Observation,
): Measured {
  const { method, pinv = false } = measure;
  const result = results.find((one, i) => {
    const estimator = scenario.estimators.at(i);
    return one.method === method && estimator && hasPinv(estimator) === pinv;
  });
  const status = !result ? 'off' : 'refused' in result ? 'refused' : 'runs';
  if (measure.kind === 'status') return status;
  const name = pinv ? `${method} + PINV` : method;
  if (!result || 'refused' in result) return { missing: `${name} is ${status}` };
  if (measure.kind === 'window') {
    const { window: samples = 0 } = result.parameters;
    return samples === 'all' ? Infinity : samples;
  }
  const value = measure.kind === 'error' ? result.errors?.[measure.part] : result.coverage;
  return value ?? { missing: 'there is no truth to score against' };
}

/** The value at a path such as `loads[1].at`. Entries count from 1, as in every message. */
function settingAt(scenario: Scenario, path: string): Measured {
  const value = (path.match(/[^.[\]]+/g) ?? []).reduce<unknown>((parent, key) => {
    if (Array.isArray(parent)) return parent[Number(key) - 1];
    return typeof parent === 'object' && parent ? Reflect.get(parent, key) : undefined;
  }, scenario);
  const plain =
    typeof value === 'number' || typeof value === 'string' || typeof value === 'boolean';
  return plain ? value : { missing: 'not set' };
}

export function measured(measure: Measure, observation: Observation): Measured {
  const { sensors } = observation.scenario;
  switch (measure.kind) {
    case 'verdict':
      return observation.layout.verdict;
    case 'cost':
      // Prices such as 0.1 do not add up exactly.
      return +sum(sensors.map(({ kind }) => measure.prices[kind] ?? 1)).toPrecision(12);
    case 'sensors':
      return sensors.filter(
        ({ kind, at = 0 }) =>
          kind === (measure.motion ?? kind) && (measure.at?.includes(at) ?? true),
      ).length;
    case 'setting':
      return settingAt(observation.scenario, measure.path);
    default:
      return ofMethod(measure, observation);
  }
}
