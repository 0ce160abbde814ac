// The command beside that of the first release, which is built from the repository's history.
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { markdownTable } from '../scripts/markdown';
import type { ScenarioDocument } from '../src/scenario/schema';
import { sensorsFrom } from '../src/scenario/sensors';
import { duration, type Figures, times } from './figures';
import { benchPath, outputOf, sharedPath, withFolder } from './processes';

const RELEASE = '3bf9b7f';
const ROUNDS = 3;
const ROOT = benchPath('..');
const CLI = 'dist/node/cli.js';
const B76 = sharedPath('data/models/B76_inp.mat');

interface Race {
  label: string;
  command: 'run' | 'place';
  scenario: ScenarioDocument;
}

export const TALL_FRAME: Race = {
  label:
    'Frame of 100 storeys, `d3 d5 d7 v1`, an earthquake of 20 s: `us`, `latent` and `akf`, tuned',
  command: 'run',
  scenario: {
    structure: { kind: 'shear-frame', storeys: 100 },
    loads: [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2 } }],
    sensors: sensorsFrom('d3 d5 d7 v1'),
    time: { duration: 20 },
    estimators: [{ method: 'us' }, { method: 'latent' }, { method: 'akf' }],
  },
};

const PLACEMENT: Race = {
  label:
    'Building of 76 storeys, a force on the roof: placement with a budget of 10, at prices of 4, 2 and 1',
  command: 'place',
  scenario: {
    structure: {
      kind: 'matrices',
      mass: { file: 'building.mat', variable: 'M76' },
      stiffness: { file: 'building.mat', variable: 'K76' },
    },
    loads: [{ at: 76, signal: { kind: 'random', amplitude: 3e5 } }],
    time: { duration: 20 },
    placement: { budget: 10, prices: { displacement: 4, velocity: 2, acceleration: 1 } },
  },
};

/** With the dependencies of its own lock file. */
async function buildRelease(folder: string): Promise<void> {
  mkdirSync(folder);
  await outputOf('git', ['archive', '--output', join(folder, 'release.tar'), RELEASE], ROOT);
  await outputOf('tar', ['-xf', 'release.tar'], folder);
  await outputOf('npm', ['ci', '--ignore-scripts'], folder);
  for (const part of ['kernels', 'node']) await outputOf('npm', ['run', `build:${part}`], folder);
}

/** The time of the whole process, and each method's Σδ or the layout's expected one. */
async function timed(root: string, { command }: Race, path: string): Promise<[number, number[]]> {
  const start = performance.now();
  const text = await outputOf(process.execPath, [join(root, CLI), command, path, '--json']);
  const seconds = (performance.now() - start) / 1000;
  const { aim, results } = JSON.parse(text) as {
    aim: number;
    results?: { errors: { total: number } }[];
  };
  return [seconds, results?.map(({ errors }) => errors.total) ?? [aim]];
}

export function benchRelease(): Promise<Figures> {
  return withFolder(async (folder) => {
    const release = join(folder, 'release');
    try {
      await buildRelease(release);
    } catch (error) {
      const [cause] = (error as Error).message.split('\n');
      return {
        markdown: '',
        absent: `Commit ${RELEASE} cannot be built from this checkout. ${cause}`,
      };
    }
    const hasBuilding = existsSync(B76);
    if (hasBuilding) symlinkSync(B76, join(folder, 'building.mat'));
    const rows = [];
    for (const race of hasBuilding ? [TALL_FRAME, PLACEMENT] : [TALL_FRAME]) {
      const path = join(folder, 'scenario.json');
      writeFileSync(path, JSON.stringify(race.scenario));
      const rounds: [number, number[]][][] = [];
      while (rounds.length < ROUNDS)
        rounds.push([await timed(release, race, path), await timed(ROOT, race, path)]);
      const [[before, then], [seconds, now]] = [0, 1].map(
        (side) => rounds.map((round) => round[side]).sort(([a], [b]) => a - b)[0],
      );
      const difference = Math.max(...now.map((error, i) => Math.abs(error / then[i] - 1)));
      rows.push([
        race.label,
        duration(before),
        duration(seconds),
        times(before / seconds),
        difference.toExponential(0),
      ]);
    }
    return {
      markdown: markdownTable(
        ['Command', `Commit ${RELEASE}`, 'Now', 'Speed-up', 'Difference in Σδ'],
        rows,
      ),
      absent: hasBuilding ? undefined : `${B76}, the building for the placement search, is absent.`,
    };
  });
}
