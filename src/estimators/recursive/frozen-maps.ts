import { columns, product } from '../../linalg/blocks';
import type { Block } from '../../linalg/workspace';
import type { GainRecursion } from './gain';
import type { Stage } from './stage';

/** (E13) on rows: ẑ = y · toJoint + x̂ · fromState, and ν = y · toInnovation − x̂ · B. */
export type FrozenMaps = Record<'toJoint' | 'toInnovation' | 'fromState' | 'B', Block>;

export function frozenMaps(gain: GainRecursion, stage: Stage): FrozenMaps {
  const { ws, n, m, r, joint, Lt, rootS } = gain;
  const whiten = ws.allocate(r, r);
  ws.addToDiagonal(whiten, 1);
  ws.solveLowerTransposed(rootS, whiten);
  // (E − L C)ᵀ
  const kept = ws.allocate(n, joint);
  ws.multiply(kept, stage.Ct, Lt, -1);
  ws.addToDiagonal(kept, 1);
  const [fromState, B] = [ws.allocate(n, joint), ws.allocate(n, r)];
  ws.apply(fromState, stage.At, kept);
  ws.apply(B, stage.At, product(ws, columns(stage.Ct, m, r), whiten));
  const toJoint = product(ws, stage.toChannels, Lt);
  const toInnovation = product(ws, columns(stage.toChannels, m, r), whiten);
  return { toJoint, toInnovation, fromState, B };
}
