import { expect, test } from 'vitest';
import { verdictOn } from '../../src/studies/calibration/verdict';
import { verdictReason } from '../../src/studies/present/sentences/calibration';

const GOOD = { gain: 500, determined: 4, excess: 1, unexplained: { before: 0.8, after: 0.1 } };
const leaving = (after) => ({ unexplained: { before: 0.95, after } });
const reversal = (unexplained) => ({ reversal: { reversed: 'load 2', unexplained } });

test.each([
  ['applied', {}, /falls from 80 % of the readings' size to 10 %\.$/],
  ['insignificant', { gain: 1 }, /not significant/],
  ['worse', { loadError: { before: 0.2, after: 0.3 } }, /rises from 20 % to 30 %\.$/],
  ['applied', { loadError: { before: 0.2, after: 0.205 } }, /is applied/],
  ['wrongForm', { ...leaving(0.5), excess: 3 }, /to 50 %, which is still 3 times the noise/],
  ['applied', { ...leaving(0.2), excess: 3 }, /is applied/],
  ['applied', { ...leaving(0.5), excess: 3, loadError: { before: 1, after: 0.5 } }, /is applied/],
  ['unexplained', { ...leaving(0.8), excess: 3 }, /leaves 80 % .* kept as it was\.$/],
  ['applied', leaving(0.8), /is applied/],
  ['reversed', { ...leaving(0.8), ...reversal(0.1) }, /load 2 reversed, a fit leaves only 10 %/],
  ['applied', { ...leaving(0.8), ...reversal(0.7) }, /is applied/],
])('a fit is "%s" with %j', (verdict, changes, sentence) => {
  const evidence = { ...GOOD, ...changes };
  expect(verdictOn(evidence)).toBe(verdict);
  const reason = verdictReason(verdict, evidence);
  expect(reason).toMatch(sentence);
  expect(reason).not.toMatch(/NaN|undefined/);
});
