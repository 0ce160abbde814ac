import type { JSX } from 'react';
import type { Beam } from '../../../kinds/beam/mesh';
import type { Pose } from '../../structure/use-pose';
import { pathOf, spotOf, styleAt, swayAt } from './layout';

/** In a box of 24 by 24 whose middle is on the beam, with the beam running to the right. */
const SUPPORTS = {
  pinned: 'M12 13l-6 10h12zM2 23h20',
  clamped: 'M12 0v24M12 1l-6 5M12 7l-6 5M12 13l-6 5M12 19l-6 5',
};

function turnOf({ upright, length }: Beam, { x, kind }: Beam['supports'][number]): number {
  const facesBack = kind === 'clamped' && x > length / 2;
  return (upright ? -90 : 0) + (facesBack ? 180 : 0);
}

/** The beam as it sways, with its supports and its masses. */
export function BeamShape({
  beam,
  points,
  pose,
}: {
  beam: Beam;
  points: number[];
  pose: Pose;
}): JSX.Element {
  const { solid, ghost, ghostColour } = pose;
  return (
    <div className="beam-shape" aria-hidden="true">
      <svg
        className={ghost ? 'moving' : undefined}
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
      >
        <path className="member" d={pathOf(beam, points, solid ?? ghost)} />
        {ghost && <path d={pathOf(beam, points, ghost)} style={{ stroke: ghostColour }} />}
      </svg>
      {beam.supports.map((support) => (
        <svg
          key={support.x}
          className="support"
          viewBox="0 0 24 24"
          style={{ ...styleAt(spotOf(beam, support.x)), rotate: `${turnOf(beam, support)}deg` }}
        >
          <path d={SUPPORTS[support.kind]} />
        </svg>
      ))}
      {beam.masses.map(({ x }, i) => (
        <span
          key={i}
          className="point-mass"
          style={styleAt(spotOf(beam, x, swayAt(points, solid ?? ghost, x)))}
        />
      ))}
    </div>
  );
}
