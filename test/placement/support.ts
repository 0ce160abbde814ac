import { parseScenario } from '../../src/scenario/parse';
import { layoutKey } from '../../src/scenario/sensors';
import { sensorsOf } from '../../src/studies/placement/layouts/candidates';
import { prepareCases } from '../../src/studies/placement/criterion';
import { everyLayout } from '../../src/studies/placement/layouts/exhaustive';
import { Workbench } from '../../src/studies/placement/search/workbench';

export const quake = [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2 } }];
export const force = (at, seed = at) => ({ at, signal: { kind: 'random', amplitude: 5e3, seed } });

/** A study and its request, with the defaults of both filled in. */
export function asked(document, placement) {
  const scenario = parseScenario({ ...document, placement });
  return [{ scenario, files: {} }, scenario.placement] as const;
}

export const benchFor = async (input, request) =>
  new Workbench({ input, request, cases: await prepareCases(input, request) });

/** Every layout that meets the request and that the method takes, by the exact prediction alone. Best first. */
export async function rankEvery(input, request) {
  const bench = await benchFor(input, request);
  const judge = bench.exactJudge();
  return (await judge.rank(everyLayout(bench.constraints, 2e4)))
    .map((one) => ({ name: layoutKey(sensorsOf(one.layout)), aimed: judge.meritOf(one) }))
    .filter(({ aimed }) => aimed !== null);
}
