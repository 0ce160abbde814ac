// Methods and sensors, as the page names and explains them.
import { type MethodId, METHOD_TRAITS } from '../../estimators/methods/traits';
import type { Estimator } from '../../scenario/schema';
import { truncates, withRepeatsNumbered } from '../../studies/present/labels';
import { sentenceCase } from '../controls/text';

export { sensorName, theMethod, theMethodOf } from '../../studies/present/labels';

/** For a newcomer. A method that is left out gives its own summary. */
const PLAIN_SUMMARIES: Partial<Record<MethodId, string>> = {
  us: "The paper's method. It assumes nothing about the load, and waits for later readings before it answers.",
  uf: 'The universal smoother without the wait: it answers at once, from the readings so far.',
  latent:
    'Assumes that the load changes smoothly, and learns from the readings how large and how quick it is.',
  adaptive:
    'Learns from the readings what kind of load it is: whether it rings at some frequencies, and when it is strong.',
  akf: 'The usual choice in practice. It answers at once, and assumes that the load takes a small random step at each sample.',
};

export const methodName = (estimator: Estimator): string =>
  METHOD_TRAITS[estimator.method].name + (truncates(estimator) ? ', truncated' : '');

export function methodNames(estimators: readonly Estimator[]): string[] {
  return withRepeatsNumbered(estimators.map(methodName));
}

export function methodSummary(estimator: Estimator): string {
  if (truncates(estimator))
    return 'Leaves out what the sensors barely feel, which trades a little bias for less noise.';
  return PLAIN_SUMMARIES[estimator.method] ?? METHOD_TRAITS[estimator.method].summary;
}

/** A place's label with a capital, unless it is the user's own name for a point. */
export const asHeading = ({ names }: { names?: string[] }, label: string): string =>
  names?.includes(label) ? label : sentenceCase(label);
