// The signs of a slot that is fixed or barred.
import type { JSX } from 'react';
import type { Spot } from '../../../studies/present/drawing/camera';
import { written } from '../../../studies/present/drawing/paths';
import { type Mark, standsOut } from './arrange';
import { keyOf } from './slots';

export const Pin = ({ at = [0, 0] }: { at?: Spot }): JSX.Element => (
  <g className="pin" transform={`translate(${written(at)})`}>
    <circle r={6.5} />
    <path d="M-1.8-3.8h3.6l-.5 2.8 1.7 2h-6l1.7-2zM0 1v3.2" />
  </g>
);

export const Bar = ({ at = [0, 0], r = 6 }: { at?: Spot; r?: number }): JSX.Element => (
  <g className="bar" transform={`translate(${written(at)})`}>
    <circle r={r} />
    <path d={`M${-0.7 * r} ${0.7 * r}L${0.7 * r} ${-0.7 * r}`} />
  </g>
);

interface BadgesProps {
  marks: Mark[];
  inLanes: boolean;
  /** Whether free slots have their full size. */
  isShaded: boolean;
}

/** A sign stands at the edge of a slot that has a face, and otherwise in its place. */
export function Badges({ marks, inLanes, isShaded }: BadgesProps): JSX.Element[] {
  return marks.flatMap(({ slot, spot, size }) => {
    if (!slot.isBarred && !slot.isFixed) return [];
    const hasFace = standsOut(slot) || (isShaded && slot.state === 'free');
    const at = (side: number): Spot =>
      hasFace ? [spot[0] + (side * size[0]) / 2, spot[1] - (inLanes ? 0 : size[1] / 2)] : spot;
    const r = hasFace ? undefined : Math.max(3, Math.min(6.5, Math.min(...size) / 2));
    return (
      <g key={keyOf(slot)}>
        {slot.isBarred && <Bar at={at(-1)} r={r} />}
        {slot.isFixed && <Pin at={at(1)} />}
      </g>
    );
  });
}
