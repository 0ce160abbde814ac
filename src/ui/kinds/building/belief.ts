// A simulated frame that is not as the methods believe it to be.
import { dot, range } from '../../../linalg/vector';
import type { Scenario } from '../../../scenario/schema';
import { perPart } from '../../../kinds/kind';
import { storeyCount } from '../../../kinds/building/kind';
import { gaussianSource } from '../../../signals/random';

/** Each storey's true stiffness over the believed one. Undefined unless both are simulated frames. */
export function trueFactors({ structure, model, measurements }: Scenario): number[] | undefined {
  const believed = model.structure ?? structure;
  if (measurements || structure.kind !== 'shear-frame' || believed.kind !== 'shear-frame')
    return undefined;
  const count = storeyCount(structure);
  const drawn = perPart(believed.stiffness, count);
  return perPart(structure.stiffness, count).map((actual, i) => actual / drawn[i]);
}

/** The methods go on believing what they did, and the true storeys become that times `factors`. */
export function setTrueFactors(draft: Scenario, factors: number[]): void {
  const believed = draft.model.structure ?? draft.structure;
  if (draft.structure.kind !== 'shear-frame' || believed.kind !== 'shear-frame') return;
  const right = factors.every((factor) => factor === 1);
  const stiffness = perPart(believed.stiffness, factors.length).map(
    (value, i) => +(value * factors[i]).toPrecision(6),
  );
  const truth = {
    ...draft.structure,
    storeys: factors.length,
    stiffness: right ? believed.stiffness : stiffness,
  };
  draft.model.structure =
    JSON.stringify(truth) === JSON.stringify({ ...believed, storeys: factors.length })
      ? undefined
      : believed;
  draft.structure = draft.model.structure ? truth : believed;
}

/** Log-normal, with a deviation of `percent`. */
export function scatter(count: number, percent: number, seed: number): number[] {
  const draw = gaussianSource(seed, 0);
  return Array.from({ length: count }, () => Math.exp((percent / 100) * draw()));
}

export interface Scatter {
  percent: number;
  seed: number;
}

/** "Scatter again" goes round this many draws. */
export const SCATTER_SEEDS = 200;
/** Relative. The stiffnesses are kept to six figures. */
const ROUNDING = 1e-5;

/** What `scatter` was given, to make these factors. Undefined where they were made otherwise. */
export function scatterOf(factors: number[]): Scatter | undefined {
  const logs = factors.map(Math.log);
  for (const seed of range(SCATTER_SEEDS, 1)) {
    const unit = scatter(factors.length, 1, seed).map(Math.log);
    const fitted = dot(logs, unit) / dot(unit, unit);
    const percent = range(6, 1)
      .map((figures) => +fitted.toPrecision(figures))
      .find(
        (size) => size > 0 && logs.every((log, i) => Math.abs(log - size * unit[i]) < ROUNDING),
      );
    if (percent) return { percent, seed };
  }
  return undefined;
}
