import type { JSX } from 'react';
import type { Staged } from '../../structure/staged';
import type { Spot } from '../../studies/present/drawing/camera';
import { written } from '../../studies/present/drawing/paths';
import { useScene } from './scene';
import type { Coloured } from './use-forces';

/** The largest value, as a share of the stage's shorter side. */
const REACH = 0.26;

/** A beam's moment, drawn off the beam on the side to which its loads push. */
export function Diagram({
  staged,
  coloured: { values, most, paint },
}: {
  staged: Staged;
  coloured: Coloured;
}): JSX.Element {
  const { spots, heading, size, skeleton } = useScene();
  const [x, y] = heading(staged.movements[0].axis);
  const off = (i: number): Spot => {
    const reach = REACH * Math.min(...size) * (values[i] / most || 0);
    return [spots[i][0] + reach * x, spots[i][1] + reach * y];
  };
  return (
    <g className="diagram">
      {skeleton.pieces.map(({ from, to }, i) => (
        <path
          key={i}
          d={`M${[spots[from], spots[to], off(to), off(from)].map(written).join('L')}z`}
          style={{ fill: paint.colours[paint.bins[i]] }}
        />
      ))}
      <path className="edge" d={`M${spots.map((_, i) => written(off(i))).join('L')}`} />
    </g>
  );
}
