import {
  addCongruence,
  columns,
  copied,
  diagonalsAgree,
  product,
  transposed,
} from '../../../linalg/blocks';
import type { Block, Workspace } from '../../../linalg/workspace';
import { join, singleStep } from '../../doubling/span';
import type { LinearSystem } from '../../system';
import { type FrozenMaps, frozenMaps } from '../frozen-maps';
import { GainRecursion } from '../gain';
import type { Stage } from '../stage';

/** A variance that changes by less than this share, while the time doubles or in a step, is steady. */
const STEADY = 1e-10;
/** An entry of Φᵏ below this share of its largest so far has died away. */
const FADED = 1e-9;
/** A filter that takes more than this many records to settle is too far from its steady state. */
const MOST_RECORDS = 256;

/** The filter once it has settled. */
export interface SteadyFilter extends FrozenMaps {
  gain: GainRecursion;
  stage: Stage;
  /** Φᵀ, (Φᵀ)², (Φᵀ)⁴, … The next would have died away. */
  powers: Block[];
  /** The rows in which it does so. */
  memory: number;
  /** Λ (E31) */
  information: Block;
}

function steadyCovariance(
  ws: Workspace,
  system: LinearSystem,
  stage: Stage,
  rows: number,
): Block | null {
  let span = singleStep(ws, system, stage);
  while (span.steps < MOST_RECORDS * rows) {
    const before = span.Pi;
    span = join(ws, span, span);
    if (diagonalsAgree(ws, before, span.Pi, STEADY)) return span.Pi;
  }
  return null;
}

/** Returns what tells whether each matrix of a series has faded. Every entry has its own unit. */
function fading(ws: Workspace, size: number): (power: Block) => boolean {
  const largest = new Float64Array(size);
  return (power) => {
    const { data } = ws.read(power);
    let faded = true;
    for (let i = 0; i < size; i++) {
      largest[i] = Math.max(largest[i], Math.abs(data[i]));
      if (!(Math.abs(data[i]) <= FADED * largest[i] && largest[i] < Infinity)) faded = false;
    }
    return faded;
  };
}

/** Null where the filter does not settle, or not soon enough, or not to enough digits. */
export function steadyFilter(
  ws: Workspace,
  system: LinearSystem,
  stage: Stage,
  rows: number,
): SteadyFilter | null {
  const gain = new GainRecursion(ws, system);
  const { n } = gain;
  const settled = ws.scoped(() => {
    const P = steadyCovariance(ws, system, stage, rows);
    if (!P) return false;
    ws.copy(gain.P, P);
    gain.advance(stage);
    return diagonalsAgree(ws, P, gain.P, STEADY);
  });
  if (!settled) return null;

  const maps = frozenMaps(gain, stage);
  const information = product(ws, maps.B, transposed(ws, maps.B));
  const hasFaded = fading(ws, n * n);
  const powers: Block[] = [];
  for (
    let power = columns(maps.fromState, 0, n);
    !hasFaded(power);
    power = product(ws, power, power)
  ) {
    if (2 ** powers.length > MOST_RECORDS * rows) return null;
    powers.push(power);
    ws.scoped(() => addCongruence(ws, information, power, copied(ws, information)));
  }
  return { ...maps, gain, stage, powers, memory: 2 ** powers.length, information };
}

/** a ← a Mᵏ, given M, M², M⁴, … until they have died away. */
export function advanceBy(ws: Workspace, a: Block, powers: Block[], k: number): void {
  if (k >= 2 ** powers.length) return ws.clear(a);
  powers.forEach((power, j) => {
    if (Math.floor(k / 2 ** j) % 2 === 1) ws.scoped(() => ws.copy(a, product(ws, a, power)));
  });
}
