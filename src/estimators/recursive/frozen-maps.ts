import { columns, product } from '../../linalg/blocks';
import type { Block } from '../../linalg/workspace';
import type { GainRecursion } from './gain';
import type { Stage } from './stage';

/**
 * The filter as a fixed system, on rows:
 * [x; p] = y · toJoint + x · fromState, and innovation = y · toInnovation − x · stateToInnovation.
 */
export type FrozenMaps = Record<
  'toJoint' | 'toInnovation' | 'fromState' | 'stateToInnovation',
  Block
>;

export function frozenMaps(gain: GainRecursion, stage: Stage): FrozenMaps {
  const { ws, n, m, r, joint, Lt, rootS } = gain;
  // S^(−ᵀ/2)
  const whiten = ws.allocate(r, r);
  ws.addToDiagonal(whiten, 1);
  ws.solveLowerTransposed(rootS, whiten);
  // (E − L C)ᵀ
  const kept = ws.allocate(n, joint);
  ws.multiply(kept, stage.Ct, Lt, -1);
  ws.addToDiagonal(kept, 1);
  const [fromState, stateToInnovation] = [ws.allocate(n, joint), ws.allocate(n, r)];
  ws.apply(fromState, stage.At, kept);
  ws.apply(stateToInnovation, stage.At, product(ws, columns(stage.Ct, m, r), whiten));
  return {
    toJoint: product(ws, stage.toChannels, Lt),
    toInnovation: product(ws, columns(stage.toChannels, m, r), whiten),
    fromState,
    stateToInnovation,
  };
}
