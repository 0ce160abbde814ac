// A node on its way to another place. The study changes only when it is let go, in one step.
import type { JSX } from 'react';
import { create } from 'zustand';
import { AXES, type Vector } from '../../../structure/direction';
import { membersMeeting } from '../../../structure/wireframe';
import { written } from '../../../studies/present/drawing/paths';
import { showNumber } from '../../controls/NumberField';
import { useScene } from '../../stage/scene';

/** Apart from the editor's state, so that a drag draws nothing else again. */
export const useDrag = create<{ drag?: { node: string; place: Vector } }>(() => ({}));

export function DraggedNode(): JSX.Element | undefined {
  const { drag } = useDrag();
  const { wireframe, spots, toScreen, size } = useScene();
  if (!drag) return undefined;
  const { node, place } = drag;
  const spot = toScreen(place);
  const lines = membersMeeting(wireframe, { node }).map(({ from, to }) => {
    const other = wireframe.joints[from].name === node ? to : from;
    return `M${written(spots[other])}L${written(spot)}`;
  });
  const where = AXES.flatMap((axis, i) =>
    wireframe.plane && axis === 'y' ? [] : `${axis} ${showNumber(place[i])}`,
  );
  return (
    <g className="dragged">
      <path d={lines.join('')} />
      <circle cx={spot[0]} cy={spot[1]} r={5} />
      <text className="tag" x={size[0] / 2} y={size[1] - 16}>
        {node} to {where.join(', ')} m
      </text>
    </g>
  );
}
