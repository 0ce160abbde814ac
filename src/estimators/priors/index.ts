import { matern } from './matern';
import type { Prior, PriorParameter, Process } from './prior';
import { randomWalk } from './random-walk';
import { resonance } from './resonance';
import { rough } from './rough';

/** The schema, the ranges of tuning, the labels and the page's fields all follow from this table. */
export const PRIORS = {
  'random-walk': randomWalk,
  matern,
  rough,
  resonance,
};

export type PriorId = keyof typeof PRIORS;
export const PRIOR_IDS = Object.keys(PRIORS) as PriorId[];
export const DEFAULT_PRIOR: PriorId = 'matern';

export type PriorParameterName = {
  [Id in PriorId]: keyof (typeof PRIORS)[Id]['parameters'];
}[PriorId];

export const PRIOR_PARAMETERS = Object.fromEntries(
  PRIOR_IDS.flatMap((id) => Object.entries(PRIORS[id].parameters)),
) as Record<PriorParameterName, PriorParameter>;

/** Each takes a value for each load. */
export const PRIOR_PARAMETER_NAMES = Object.keys(PRIOR_PARAMETERS) as PriorParameterName[];

export const parameterNamesOf = (prior: PriorId = DEFAULT_PRIOR): PriorParameterName[] =>
  Object.keys(PRIORS[prior].parameters) as PriorParameterName[];

/** A prior, with a value for each of its parameters. */
export type PriorValues = { prior?: PriorId } & Partial<Record<PriorParameterName, number>>;

/** The same for all loads: each value is one that they share, or a list. */
export type PriorLists = { prior?: PriorId } & Partial<
  Record<PriorParameterName, number | number[]>
>;

/** Each load's values, or nothing where a parameter is missing. */
export function valuesPerLoad(lists: PriorLists, loads: number): PriorValues[] | undefined {
  const { prior } = lists;
  const names = parameterNamesOf(prior);
  if (names.some((name) => lists[name] === undefined)) return undefined;
  return Array.from({ length: loads }, (_, load) => {
    const values: PriorValues = prior ? { prior } : {};
    for (const name of names) {
      const value = lists[name];
      values[name] = Array.isArray(value) ? value[load] : value;
    }
    return values;
  });
}

export function processOf(values: PriorValues, step: number): Process {
  const prior: Prior = PRIORS[values.prior ?? DEFAULT_PRIOR];
  return prior.process(values as Record<string, number>, step);
}
