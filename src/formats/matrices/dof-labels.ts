import { LIMITS } from '../../limits';
import { checkSize } from './entries';

const dofLabel = (node: number, dof: number): string => `node ${node}, dof ${dof}`;

/** The inverse of that. Undefined for any other name. */
export function partsOfLabel(label: string): { node: string; dof: number } | undefined {
  const [, node, dof] = /^node (-?\d+), dof (\d+)$/.exec(label) ?? [];
  return node ? { node, dof: Number(dof) } : undefined;
}

/** Numbers degrees of freedom as they are first met. */
export function numberOfDof(seen: Map<string, number>, node: number, dof: number): number {
  const label = dofLabel(node, dof);
  const number = seen.get(label) ?? seen.size;
  if (number === LIMITS.degreesOfFreedom) checkSize(number + 1, number + 1);
  seen.set(label, number);
  return number;
}

/** The distinct labels, by node and then by degree of freedom. */
export function sortedLabels(labels: Iterable<string>): string[] {
  return Array.from(new Set(labels), (label) => (label.match(/-?\d+/g) ?? []).map(Number))
    .sort(([nodeA, dofA], [nodeB, dofB]) => nodeA - nodeB || dofA - dofB)
    .map(([node, dof]) => dofLabel(node, dof));
}

/** Where each of `labels` is in `all`. */
export function positionsIn(all: string[], labels: Iterable<string>): number[] {
  const positions = new Map(all.map((label, i) => [label, i]));
  return Array.from(labels, (label) => positions.get(label) ?? -1);
}
