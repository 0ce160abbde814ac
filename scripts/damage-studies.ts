// Simulations of a framework that is not as its model has it.
import { kindOfStructure, structureSchema } from '../src/kinds';
import type { FrameworkSpec, MemberSpec } from '../src/kinds/framework/schema';
import type { ScenarioDocument } from '../src/scenario/schema';
import { sensorsFrom } from '../src/scenario/sensors';

type Loads = ScenarioDocument['loads'];

export function expanded(template: object): FrameworkSpec {
  const spec = structureSchema.parse(template);
  return kindOfStructure(spec).framework?.(spec) as FrameworkSpec;
}

export const [TRUSS, FRAME, MAST] = ['truss-bridge', 'building-frame', 'lattice-mast'].map((kind) =>
  expanded({ kind }),
);

/** `factorOf` gives each member's true stiffness over the believed one. */
export const changed = (
  sound: FrameworkSpec,
  factorOf: (member: MemberSpec) => number,
): FrameworkSpec => ({
  ...sound,
  members: sound.members.map((member) => ({ ...member, factor: factorOf(member) })),
});

export const damaged = (sound: FrameworkSpec, ...names: string[]): FrameworkSpec =>
  changed(sound, ({ name }) => (names.includes(name) ? 0.7 : 1));

/** Upright, and random up to `high` Hz. */
export const force = (node: string, high: number, seed: number = 1): Loads => [
  { node, direction: 'z', signal: { kind: 'random', amplitude: 2e4, high, seed } },
];

export const quake = (seed: number = 1): Loads =>
  (['x', 'y'] as const).map((direction, i) => ({
    ...{ at: 'ground', direction },
    signal: { kind: 'earthquake', amplitude: 2, seed: 2 * seed + i },
  }));

export const studyOf = (
  structure: FrameworkSpec,
  sound: FrameworkSpec,
  loads: Loads,
  layout: string,
  more: Partial<ScenarioDocument> = {},
): ScenarioDocument => ({
  structure,
  model: { structure: sound },
  loads,
  sensors: sensorsFrom(layout),
  time: { step: 0.01, duration: 10 },
  calibration: {},
  estimators: [{ method: 'latent', window: 'all' }],
  ...more,
});
