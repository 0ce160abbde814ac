// Simulations of a framework that is not as its model has it.
import { kindOfStructure, structureSchema } from '../../src/kinds';
import { sensorsFrom } from '../../src/scenario/sensors';

export function expanded(template) {
  const spec = structureSchema.parse(template);
  return kindOfStructure(spec).framework(spec);
}

export const [TRUSS, FRAME, MAST] = ['truss-bridge', 'building-frame', 'lattice-mast'].map((kind) =>
  expanded({ kind }),
);

/** `factorOf` gives each member's true stiffness over the believed one, or nothing for 1. */
export const changed = (sound, factorOf) => ({
  ...sound,
  members: sound.members.map((member, i) => ({ ...member, factor: factorOf(member, i) || 1 })),
});

export const damaged = (sound, ...names) =>
  changed(sound, ({ name }) => names.includes(name) && 0.7);

export const force = (node, high, direction = 'z', seed = 1) => ({
  ...{ node, direction },
  signal: { kind: 'random', amplitude: 2e4, high, seed },
});

export const QUAKE = ['x', 'y'].map((direction, i) => ({
  ...{ at: 'ground', direction },
  signal: { kind: 'earthquake', amplitude: 2, seed: i + 1 },
}));

export const studyOf = (structure, sound, loads, layout, more = {}) => ({
  structure,
  model: { structure: sound },
  loads,
  sensors: sensorsFrom(layout),
  time: { step: 0.01, duration: 10 },
  calibration: {},
  estimators: [{ method: 'latent', window: 'all' }],
  ...more,
});
