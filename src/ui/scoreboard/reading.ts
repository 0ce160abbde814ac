// The result, read out in a sentence.
import type { Snapshot } from '../../../workers/events';
import type { Cause } from '../../studies/analyses/cause';
import { failing, FAILING_SHARE, ranked } from '../../studies/present/views/ranking';
import type { Score } from '../../studies/run/estimator';
import { percent, sentenceCase } from '../controls/text';
import { methodNames, theMethod } from '../help/names';

type Results = Pick<Snapshot, 'scenario' | 'results' | 'shares' | 'cause' | 'provisional'>;

/** Errors within this factor of each other are a tie. */
const TIE = 1.1;
/** An estimate follows a recording from this correlation, at which it explains half the variance. */
const FOLLOWING = Math.SQRT1_2;
/** With this share of its errors inside its band, a method errs about as much as it expects to. */
export const HONEST_COVERAGE = 0.8;

/** Each follows "it" or "that one". */
const CAUSES: Record<Cause, string> = {
  haste: 'answers at once, without later readings',
  drift: 'drifts: these sensors cannot see a steady load',
  noise: "passes on the sensors' noise",
  'wrong model': 'has a wrong model of the structure',
  'too few modes': 'has a model with too few modes',
};

export const scoresOf = ({ results }: Pick<Snapshot, 'results'>): (Score | undefined)[] =>
  results.map((result) => (result && 'parameters' in result ? result : undefined));

/** One clause, or two where another method failed. */
function againstTruth(results: Results, order: number[], names: string[]): string[] {
  const [scores, [best, second]] = [scoresOf(results), order];
  const load = (i: number): number => results.shares[i]?.load ?? NaN;
  const total = (i: number): number => scores[i]?.errors?.total ?? NaN;
  const because = (subject: string): string =>
    results.cause ? `, because ${subject} ${CAUSES[results.cause]}` : '';
  const failed = failing(order, results.shares);
  const misses = `misses the load by ${percent(load(best))}`;
  if (second === undefined) return [`${names[best]} ${misses}${because('it')}`];
  if (order.every((i) => load(i) > FAILING_SHARE))
    return [`even the best, ${names[best]}, ${misses}${because('it')}`];

  const near = (a: number, b: number): boolean => a < TIE * b && b < TIE * a;
  const ahead = load(second) >= TIE * load(best);
  const lead = ahead
    ? `${names[best]} does best: it ${misses}, against ${percent(load(second))} for ${names[second]}`
    : near(total(second), total(best)) && near(load(second), load(best))
      ? `${names[best]} ${misses}, about level with ${names[second]}`
      : `${names[best]} does best over the load and the motion together, and ${misses}`;
  if (failed === undefined) return [lead];
  if (failed === best) return [lead + because('it')];
  if (failed === second && ahead) return [lead + because('that one')];
  return [lead, `${names[failed]} misses by ${percent(load(failed))}${because('it')}`];
}

function againstRecordings({ agreement = [] }: Score, name: string, rivals: boolean): string {
  const least = Math.min(...agreement.map(({ correlation }) => correlation));
  const seen = agreement.filter(({ inSample }) => inSample).length;
  const what =
    seen === 0
      ? 'but held out, with a'
      : seen === agreement.length
        ? 'and used to fit the model, with an in-sample'
        : 'and in part used to fit the model, with a partly in-sample';
  const [several, figure] = [agreement.length > 1, (Math.floor(100 * least) / 100).toFixed(2)];
  if (least >= FOLLOWING)
    return `${name} ${rivals ? 'best ' : ''}follows what was recorded ${what} correlation of ${several ? 'at least ' : ''}${figure}`;
  const subject = rivals ? `even the best, ${name},` : name;
  return `${subject} does not follow ${several ? 'all that' : 'what'} was recorded ${what} correlation ${several ? 'as low as' : 'of'} ${figure}`;
}

/** No method is ranked until all have answered. */
function soFar({ results, shares }: Results, order: number[], names: string[]): string {
  const awaited = names.filter((_, i) => results[i] === null);
  const waiting = awaited.length > 1 ? `${awaited.length} methods have` : `${awaited[0]} has`;
  const first = Math.min(...order);
  const figure =
    shares[first] && `${names[first]} misses the load by ${percent(shares[first].load)}; `;
  return sentenceCase(`${figure ?? ''}${waiting} not answered yet.`);
}

function outcomeOf(results: Results): string {
  if (results.provisional.includes(true))
    return 'This is a first look, from a model with fewer modes. The full answers replace it as they come.';
  const names = methodNames(results.scenario.estimators).map(theMethod);
  const scores = scoresOf(results);
  const order = ranked(scores);
  if (results.results.includes(null)) return soFar(results, order, names);
  const refused = results.results.findIndex((result) => result && 'refused' in result);
  if (order.length === 0) {
    if (!scores.some(Boolean))
      return refused < 0 ? '' : 'No method can run here: each row says why.';
    return results.scenario.measurements
      ? 'Recordings have no truth to mark the methods by. To test them, keep one sensor held out, under Sensors.'
      : 'This method is told the load, so it shows how well the motion could be known at best.';
  }
  const best = scores[order[0]] as Score;
  const clauses = best.errors
    ? againstTruth(results, order, names)
    : [againstRecordings(best, names[order[0]], order.length > 1)];
  if (refused >= 0 && clauses.length === 1) clauses.push(`${names[refused]} cannot run here`);
  return `${sentenceCase(clauses.join('; '))}.`;
}

export function readingOf(results: Results): string {
  const told = scoresOf(results).some((score) => score?.inSample);
  return `${outcomeOf(results)}${told ? ' The errors are in-sample: the fit was told the load.' : ''}`;
}
