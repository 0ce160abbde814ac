// A mass and a stiffness from two sources, on the same degrees of freedom, and checked.
import { naming } from '../../errors';
import { alignMatrices } from '../../formats/matrices/align';
import { checkedMatrix } from '../../structure/modes';
import type { Blueprint } from '../kind';
import { groundCouplings } from './influence';
import { describedPoints } from './points';
import type { ModelReader } from './reader';
import type { MatricesSpec } from './schema';

export async function buildFromMatrices(spec: MatricesSpec, read: ModelReader): Promise<Blueprint> {
  const sources = [
    await read.matrix(['mass'], spec.mass),
    await read.matrix(['stiffness'], spec.stiffness),
  ];
  const { aligned, M, K } = await naming({ path: read.field }, () => {
    const aligned = alignMatrices(sources);
    const K = checkedMatrix(aligned.matrices[1], 'stiffness');
    return { aligned, K, M: checkedMatrix(aligned.matrices[0], 'mass', K.matrix.rows) };
  });
  const points = await describedPoints(spec, { names: aligned.labels }, K.matrix.rows, read);
  return {
    matrices: { mass: M.matrix, stiffness: K.matrix },
    geometry: points.geometry,
    ...groundCouplings(points.influences),
    notes: [...new Set([...sources, aligned, M, K, points].flatMap((one) => one.notes))],
  };
}
