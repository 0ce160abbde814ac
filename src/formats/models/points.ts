import { InputError } from '../../errors';
import { excerpt } from '../text/excerpt';

/** What a file says of its points. Each list has one item for each degree of freedom. */
export interface Points {
  names?: string[];
  /** x, y and z, in metres. */
  coordinates?: [number, number, number][];
  /** How far each point moves when the ground moves by 1. */
  influence?: number[];
}

export function checkPoints({ names = [], influence }: Points, count: number): void {
  checkLength(influence, count, 'influence values', 'point');
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) {
      throw new InputError(`Two points are named ${excerpt(name)}. Give each a name of its own.`);
    }
    seen.add(name);
  }
}

export function checkLength(
  list: readonly unknown[] | undefined,
  count: number,
  items: string,
  owner: string,
): void {
  if (!list || list.length === count) return;
  throw new InputError(
    `There are ${list.length} ${items}, but ${count} ${owner}s. Give one for each ${owner}.`,
  );
}
