import type { JSX, ReactNode } from 'react';
import type { Fault } from '../../errors';
import { SIGNED_AXES } from '../../structure/direction';
import type { Box } from '../../studies/present/drawing/camera';
import { arrowPath, bearingOf } from '../../studies/present/drawing/glyphs';
import { dotsAt, pathThrough, piecesToDraw } from '../../studies/present/drawing/paths';
import { type Scene, spotsOf } from '../../studies/present/drawing/scene';
import { At, Floor, Highlight, Joints } from './marks';
import { Members, type Paint, widthIn } from './Members';
import { SceneContext, useScene } from './scene';
import './stage.css';
import { Tag } from './Tag';
import { titleOf } from './words';

export type Place = NonNullable<Fault['place']>;

/** How a structure is displaced and coloured. A shape is in metres, with x, y and z of each vertex in turn. */
export interface Look {
  shape?: ArrayLike<number>;
  /** A second shape, drawn wide and pale behind the first. */
  behind?: ArrayLike<number>;
  paint?: Paint;
  /** Of the members that have no paint. */
  colour?: string;
  /** In pixels. Left out, it suits the length of the members. */
  width?: number;
  /** Whether it is in motion, or small, so that a very large structure may leave members out. */
  thinned?: boolean;
}

function FaultMark({ place, width }: { place: Place; width: number }): JSX.Element {
  const scene = useScene();
  const axis = SIGNED_AXES.find((one) => one === place.direction);
  const [x, y] = axis ? bearingOf(scene, axis) : [0, 0];
  return (
    <g className="fault">
      <Highlight site={place} className="faulty" width={width + 2} />
      <At site={place}>
        {axis && <path d={arrowPath([x, y], 14, 34, 7) + arrowPath([-x, -y], 14, 34, 7)} />}
      </At>
      <Tag
        site={place}
        clearance={axis ? 34 : undefined}
        text={titleOf(place) + (place.direction ? `, in ${place.direction}` : '')}
      />
    </g>
  );
}

interface FigureProps {
  scene: Scene;
  box: Box;
  look?: Look;
  place?: Place;
  /** Drawn under the members, as `children` are over them. */
  under?: ReactNode;
  children?: ReactNode;
}

/** The picture of a scene, with no controls. */
export function Figure({
  scene,
  box,
  look = {},
  place,
  under,
  children,
}: FigureProps): JSX.Element {
  const { skeleton, size } = scene;
  const width = look.width ?? widthIn(scene);
  const behind = look.behind && spotsOf(scene, skeleton, look.behind);
  return (
    <svg className="figure" viewBox={`0 0 ${size.join(' ')}`} aria-hidden="true">
      <SceneContext value={scene}>
        <Floor box={box} />
        {behind && (
          <path
            className="behind"
            strokeWidth={skeleton.pieces.length === 0 ? 9 : width > 1 ? 1.5 * width + 3 : width}
            d={
              skeleton.pieces.length === 0
                ? dotsAt(behind)
                : pathThrough(
                    behind,
                    piecesToDraw(size, behind, skeleton.pieces, true).map(
                      (i) => skeleton.pieces[i],
                    ),
                  )
            }
          />
        )}
        {under}
        <g style={{ color: look.colour }}>
          <Members
            paint={look.paint}
            thinned={look.thinned}
            doubled={behind !== undefined}
            width={width}
          />
          <Joints width={width} />
        </g>
        {children}
        {place && <FaultMark place={place} width={width} />}
      </SceneContext>
    </svg>
  );
}
