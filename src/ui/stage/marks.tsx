// What is drawn on any wireframe besides its members. A mark keeps its size, in pixels, at any zoom.
import type { JSX, ReactNode } from 'react';
import { range } from '../../linalg/vector';
import { AXES, unitVector } from '../../structure/direction';
import { indexOfName, type Joint } from '../../structure/wireframe';
import type { Box, Spot } from '../../studies/present/drawing/camera';
import { arrowPath, supportedJoints, supportGlyphs } from '../../studies/present/drawing/glyphs';
import { dotsAt, isInSight, pathThrough, written } from '../../studies/present/drawing/paths';
import type { Scene, Selection } from '../../studies/present/drawing/scene';
import { isDense } from './Members';
import { useScene } from './scene';

export type Placed = Selection & { along?: number };

/** Its children are drawn about a node, or a place on a member. */
export function At({
  site,
  className,
  children,
}: {
  site: Placed;
  className?: string;
  children: ReactNode;
}): JSX.Element | undefined {
  const spot = useScene().spotOf(site);
  return (
    spot && (
      <g className={className} transform={`translate(${written(spot)})`}>
        {children}
      </g>
    )
  );
}

/** Supports, springs, masses, and a dot for each joint where there is room. */
export function Joints({ width }: { width: number }): JSX.Element {
  const scene = useScene();
  const { wireframe, spots, spacing } = scene;
  const { joints, members } = wireframe;
  const dots = (keep: (joint: Joint) => boolean): string =>
    dotsAt(
      joints.flatMap((joint, i) =>
        keep(joint) && isInSight(scene.size, spots[i]) ? [spots[i]] : [],
      ),
    );
  const size = Math.max(0.45, width / 6, Math.min(1, spacing / 45));
  const hasRoom = spacing > 24 && !isDense(scene);
  // A beam is drawn thick, and its joints are no more than places along it.
  const isThick = width > 5;
  return (
    <>
      {supportedJoints(wireframe).map((joint, i) => (
        <At key={i} site={{ node: joint.name }} className="support">
          <g transform={`scale(${size})`}>
            {supportGlyphs(scene, joint).map(({ d, transform, isSpring }, j) => (
              <path key={j} className={isSpring ? 'spring' : undefined} {...{ d, transform }} />
            ))}
          </g>
        </At>
      ))}
      {(hasRoom || isThick) && (
        <path className="masses" strokeWidth={2 * width + 3} d={dots(({ mass }) => mass > 0)} />
      )}
      {((hasRoom && !isThick) || members.length === 0) && (
        <path className="joints" strokeWidth={Math.max(4, width + 2.5)} d={dots(() => true)} />
      )}
    </>
  );
}

const GRID_LINES = 8;

/** Under a structure that has depth, to show how it is turned. */
export function Floor({ box: { least, sides } }: { box: Box }): JSX.Element | undefined {
  const { toScreen } = useScene();
  if (sides[0] === 0 || sides[1] === 0) return undefined;
  const cell = (1.3 * Math.max(sides[0], sides[1])) / GRID_LINES;
  const reach = [0, 1].map((axis) => Math.ceil(sides[axis] / 2 / cell + 0.1));
  const corner = (i: number, j: number): string =>
    written(
      toScreen([least[0] + sides[0] / 2 + i * cell, least[1] + sides[1] / 2 + j * cell, least[2]]),
    );
  const [across, deep] = reach.map((cells) => range(2 * cells + 1, -cells));
  const lines = [
    ...across.map((i) => `M${corner(i, -reach[1])}L${corner(i, reach[1])}`),
    ...deep.map((j) => `M${corner(-reach[0], j)}L${corner(reach[0], j)}`),
  ];
  return <path className="floor" d={lines.join('')} />;
}

/** In the bottom left corner. An axis that faces the viewer is left out. */
export function Axes(): JSX.Element {
  const { heading, size } = useScene();
  return (
    <g className="axes" transform={`translate(36 ${size[1] - 32})`}>
      {AXES.map((axis) => {
        const [x, y] = heading(unitVector(axis));
        const length = Math.hypot(x, y);
        if (length < 0.15) return undefined;
        const [bearing, tip]: [Spot, number] = [[x / length, y / length], 20 * length];
        return (
          <g key={axis}>
            <path d={arrowPath(bearing, 0, tip, 4)} />
            <text x={(tip + 7) * bearing[0]} y={(tip + 7) * bearing[1]}>
              {axis}
            </text>
          </g>
        );
      })}
    </g>
  );
}

export function pathOfMember({ wireframe, skeleton, spots }: Scene, member?: string): string {
  const index = indexOfName(wireframe.members, member);
  const { pieces, firstPiece } = skeleton;
  return index < 0
    ? ''
    : pathThrough(spots, pieces.slice(firstPiece[index], firstPiece[index + 1]));
}

/** A ring around a node, or an outline of a member. A member of no length shows as a dot. */
export function Highlight({
  site,
  className,
  width,
}: {
  site: Selection;
  className: string;
  width: number;
}): JSX.Element {
  const d = pathOfMember(useScene(), site.member);
  return (
    <g className={`highlight ${className}`}>
      <path strokeWidth={width + 8} d={d} />
      <path className="within" strokeWidth={width + 4} d={d} />
      <At site={{ node: site.node }}>
        <circle r={width + 7} />
      </At>
    </g>
  );
}
