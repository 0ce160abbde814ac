import type { LoadedStructure } from './loaded-structure';

type Clock = Pick<LoadedStructure, 'start' | 'step'>;

export function timeOf({ start, step }: Clock, row: number): number {
  return Number((start + row * step).toPrecision(12));
}

/** The inverse of `timeOf`, before rounding. */
export function rowAt({ start, step }: Clock, time: number): number {
  return (time - start) / step;
}
