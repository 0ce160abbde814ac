// Names for people, shared by the page, the tables and the exports.
import { type MethodId, METHOD_TRAITS } from '../../estimators/methods/traits';
import { PARAMETER_NAMES, type ParameterName, PARAMETERS } from '../../estimators/parameters';
import type { Estimator, Load } from '../../scenario/schema';
import { inDirection, type Named, siteLabel } from '../../structure/labels';
import { QUANTITIES, type SensorKind } from '../../structure/quantities';
import { isGround, isPointForce, type LoadSite } from '../../structure/site';
import type { MethodParameters } from '../tuning/parameters';

export const PARAMETER_SYMBOLS = Object.fromEntries(
  PARAMETER_NAMES.map((name) => [name, PARAMETERS[name].symbol]),
) as Record<ParameterName, string>;

export const sentenceCase = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** For the middle of a sentence: "the universal smoother". */
export const theMethod = (name: string): string =>
  `the ${name.startsWith('Kalman') ? name : name[0].toLowerCase() + name.slice(1)}`.replace(
    /, (.*)/,
    ' ($1)',
  );

export const theMethodOf = (method: MethodId): string => theMethod(METHOD_TRAITS[method].name);

/** Such as "Accelerometer". */
export const sensorName = (kind: SensorKind): string =>
  sentenceCase(QUANTITIES[kind].sensor.name.replace(/^an? /, ''));

export function truncates(estimator: Estimator): boolean {
  const searched =
    estimator.tune === 'truth' && METHOD_TRAITS[estimator.method].parameters.includes('tolerance');
  return searched || estimator.tolerance !== undefined || estimator.truncation !== undefined;
}

export const withRepeatsNumbered = (names: string[]): string[] =>
  names.map((name, i) => {
    const earlier = names.slice(0, i).filter((other) => other === name).length;
    return earlier > 0 ? `${name} (${earlier + 1})` : name;
  });

/** A distinct label for each estimator: its id, with PINV or a number where that is needed. */
export const estimatorLabels = (estimators: readonly Estimator[]): string[] =>
  withRepeatsNumbered(estimators.map((one) => one.method + (truncates(one) ? ' + PINV' : '')));

export function loadLabel(named: Named, load: Load): string {
  if (load.name) return load.name;
  if (load.locate) return 'located force';
  if (load.spread) return `spread force${inDirection(load)}`;
  return isPointForce(load)
    ? `force ${named.scale.continuous ? 'at' : 'on'} ${siteLabel(named, load)}`
    : `ground acceleration${inDirection(load)}`;
}

/** Adjacent storeys in a table, as "3" or "3–6". */
export const groupLabel = (storeys: number[]): string =>
  storeys.length > 1 ? `${storeys[0]}–${storeys.at(-1)}` : `${storeys[0]}`;

export const withUnit = (title: string, unit: string): string =>
  unit ? `${title} (${unit})` : title;

export const loadUnitLabel = (site: LoadSite): string => (isGround(site) ? 'm/s²' : 'N');

/** Three significant digits, in a form that a number field reads back. */
export function formatNumber(value: number, digits: number = 3): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e5))
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
  return size >= 10 ** (digits - 1)
    ? String(Number(value.toPrecision(digits)))
    : value === 0
      ? '0'
      : value.toPrecision(digits);
}

export function describeParameters(
  parameters: MethodParameters & Pick<Estimator, 'window'>,
): string {
  const values = Object.entries(PARAMETER_SYMBOLS).flatMap(([name, symbol]) => {
    const value = parameters[name as ParameterName];
    // ε stands in the place of Qx.
    const isReplaced =
      name === 'processNoise' && value === 0 && parameters.modelError !== undefined;
    return value === undefined || isReplaced
      ? []
      : `${symbol} = ${[value]
          .flat()
          .map((one) => formatNumber(one, 2))
          .join(' / ')}`;
  });
  const { window, prior } = parameters;
  return [
    ...(window === undefined ? [] : [`N = ${window}`]),
    ...(prior ? [prior] : []),
    ...values,
  ].join(', ');
}
