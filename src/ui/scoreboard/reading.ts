// The result, read out in a sentence.
import type { Snapshot } from '../../../workers/events';
import { METHODS } from '../../estimators/methods';
import { ranked } from '../../studies/present/views/ranking';
import type { Score } from '../../studies/run/estimator';
import { percent, sentenceCase } from '../controls/text';
import { methodNames, theMethod } from '../help/names';

type Results = Pick<Snapshot, 'scenario' | 'results' | 'shares' | 'layout' | 'provisional'>;

/** Errors within this factor of each other are a tie. */
const TIE = 1.1;
/** A method is said to fail with this error in the load, or this many times the best one's. */
const FAILING = { share: 0.2, factor: 3 };
/** With this share of its errors inside its band, a method errs about as much as it expects to. */
export const HONEST_COVERAGE = 0.8;

export const scoresOf = ({ results }: Pick<Snapshot, 'results'>): (Score | undefined)[] =>
  results.map((result) => (result && 'parameters' in result ? result : undefined));

function causeOf(results: Results, index: number): string {
  const scores = scoresOf(results);
  const { method, coverage = 1, parameters } = scores[index] as Score;
  const unbiased = METHODS[method].assumes === 'nothing';
  if (unbiased && results.layout.verdict === 'drifts')
    return 'some loads are hidden from these sensors, so it drifts';
  if (coverage < HONEST_COVERAGE)
    return `its model${unbiased ? '' : ', or what it assumes of the load,'} does not fit the readings`;
  // Haste is to blame only where a like method that waits is seen to do much better.
  const load = (i: number): number => results.shares[i]?.load ?? NaN;
  const waitingHelps = scores.some(
    (other, i) =>
      other?.parameters.window &&
      METHODS[other.method].assumes === METHODS[method].assumes &&
      load(i) < load(index) / 2,
  );
  if (!parameters.window && waitingHelps) return 'it answers at once, without later readings';
  return unbiased
    ? "it assumes nothing about the load, and so passes on the sensors' noise"
    : 'these sensors feel the load only faintly';
}

function againstTruth(results: Results, order: number[], names: string[]): string {
  const [scores, [best, second]] = [scoresOf(results), order];
  const load = (i: number): number => results.shares[i]?.load ?? NaN;
  const total = (i: number): number => scores[i]?.errors?.total ?? NaN;
  const cause = (i: number): string => causeOf(results, i);
  const misses = `misses the load by ${percent(load(best))}`;
  if (load(best) > FAILING.share) {
    const subject = second === undefined ? names[best] : `even the best, ${names[best]},`;
    return `${subject} ${misses}: ${cause(best)}`;
  }
  if (second === undefined) return `${names[best]} ${misses}`;

  const lead =
    total(second) < TIE * total(best) && load(second) < TIE * load(best)
      ? `${names[best]} ${misses}, about level with ${names[second]}`
      : load(second) < TIE * load(best)
        ? `${names[best]} follows the motion best, and ${misses}`
        : `${names[best]} does best: it ${misses}, against ${percent(load(second))} for ${names[second]}`;
  const worst = order.reduce((a, b) => (load(b) > load(a) ? b : a));
  if (load(worst) <= Math.min(FAILING.share, FAILING.factor * load(best))) return lead;
  if (worst === second && lead.endsWith(`for ${names[worst]}`))
    return `${lead}, because ${cause(worst).replace(/^it /, 'that one ')}`;
  return `${lead}; ${names[worst]} misses by ${percent(load(worst))}, because ${cause(worst)}`;
}

function againstRecordings({ agreement = [] }: Score, name: string, rivals: boolean): string {
  const least = Math.min(...agreement.map(({ correlation }) => correlation));
  return `${name} ${rivals ? 'best ' : ''}follows what was recorded ${agreement.some(({ inSample }) => inSample) ? 'and used to fit the model' : 'but held out'}, with a correlation of ${agreement.length > 1 ? 'at least ' : ''}${(Math.floor(100 * least) / 100).toFixed(2)}`;
}

export function readingOf(results: Results): string {
  if (results.provisional.includes(true))
    return 'This is a first look, from a model with fewer modes. The full answers replace it as they come.';
  const names = methodNames(results.scenario.estimators).map(theMethod);
  const scores = scoresOf(results);
  const order = ranked(scores);
  const refused = results.results.findIndex((result) => result && 'refused' in result);
  if (order.length === 0) {
    if (!scores.some(Boolean))
      return refused < 0 ? '' : 'No method can run here: each row says why.';
    return results.scenario.measurements
      ? 'Recordings have no truth to mark the methods by. To test them, keep one sensor held out, under Sensors.'
      : 'This method is told the load, so it shows how well the motion could be known at best.';
  }
  const best = scores[order[0]] as Score;
  const reading = best.errors
    ? againstTruth(results, order, names)
    : againstRecordings(best, names[order[0]], order.length > 1);
  const refusal =
    refused >= 0 && !reading.includes('; ') ? `; ${names[refused]} cannot run here` : '';
  return `${sentenceCase(reading)}${refusal}.`;
}
