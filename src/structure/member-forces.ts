// Where the forces are read that colour a staged structure.
import type { Geometry } from './geometry';
import type { Output } from './quantities';
import type { Staged } from './staged';

/** `weak` is the moment about the weak axis. */
export type Force = 'axial' | 'moment' | 'weak';

export function forcesOn({ wireframe, scale }: Geometry): Force[] {
  if (!wireframe) return scale.continuous ? ['moment'] : [];
  if (wireframe.members.every(({ kind }) => kind === 'bar')) return ['axial'];
  return wireframe.plane ? ['axial', 'moment'] : ['axial', 'moment', 'weak'];
}

export interface Gauges {
  outputs: Output[];
  /** For each piece of the skeleton, the outputs at its two ends. A bar has none for a moment. */
  ends: ([number, number] | undefined)[];
}

export function gaugesOf(
  { geometry, wireframe, skeleton, movements }: Staged,
  force: Force,
): Gauges {
  const { pieces, firstPiece } = skeleton;
  if (!geometry.wireframe) {
    const outputs = movements.map(({ site }): Output => ({ kind: 'moment', ...site }));
    return { outputs, ends: pieces.map(({ from, to }) => [from, to]) };
  }
  if (force === 'axial') {
    const outputs = wireframe.members.map(({ name }): Output => ({ kind: 'axial', member: name }));
    return { outputs, ends: pieces.map(({ member }) => [member, member]) };
  }
  const outputs: Output[] = [];
  const ends = pieces.map(({ member }, i): Gauges['ends'][number] => {
    const { name, kind } = wireframe.members[member];
    if (kind === 'bar') return undefined;
    const [cut, cuts] = [i - firstPiece[member], firstPiece[member + 1] - firstPiece[member]];
    for (const end of cut === 0 ? [0, 1] : [cut + 1])
      outputs.push({
        kind: 'moment',
        member: name,
        along: end / cuts,
        ...(force === 'weak' && { weak: true }),
      });
    return [outputs.length - 2, outputs.length - 1];
  });
  return { outputs, ends };
}
