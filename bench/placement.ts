import { markdownTable } from '../scripts/markdown';
import type { StudyInput } from '../src/scenario/files';
import { parseScenario } from '../src/scenario/parse';
import type { PlacementRequest } from '../src/scenario/placement';
import type { ScenarioDocument } from '../src/scenario/schema';
import { type Placement, placeSensors } from '../src/studies/placement';
import { duration, rounded } from './figures';

const time = { step: 0.01, hold: 'same-step' } as const;

const frame: ScenarioDocument = {
  loads: [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2 } }],
  time: { ...time, duration: 45 },
};

const tower: ScenarioDocument = {
  structure: { kind: 'tower', modes: 50 },
  loads: [{ at: 25, signal: { kind: 'random', amplitude: 3e5 } }],
  time: { ...time, duration: 20 },
  model: { modes: 40 },
};

/** From a cold start: the modes, the simulation and the choice of parameters are all timed. */
async function timed(
  document: ScenarioDocument,
  request: PlacementRequest,
): Promise<Placement & { seconds: number }> {
  const input: StudyInput = { scenario: parseScenario(document), files: {} };
  const start = performance.now();
  const placement = await placeSensors(input, request);
  return { ...placement, seconds: (performance.now() - start) / 1000 };
}

/** On one core, with a window of 20. */
export async function benchPlacement(): Promise<string> {
  const rows = [];
  for (const method of ['latent', 'us'] as const) {
    const { evaluations, seconds } = await timed(frame, { count: 4, method, search: 'exhaustive' });
    rows.push([
      `Frame, every layout of four sensors, \`${method}\``,
      rounded(evaluations),
      duration(seconds),
    ]);
  }
  const { evaluations, seconds } = await timed(tower, { count: 10, method: 'latent' });
  rows.push(['Tower, 40 modes, ten sensors, `latent`', rounded(evaluations), duration(seconds)]);
  return markdownTable(['Search', 'Layouts scored', 'Time'], rows);
}
