import type { JSX, ReactNode } from 'react';
import { type Geometry, isSpatial } from '../../structure/geometry';
import { shapeOf, stagedOf } from '../../structure/staged';
import { Picture } from '../stage/Picture';
import { reachOf } from '../stage/use-staged';
import { Drawing } from './drawing/Drawing';
import { type Framing, layoutOf, nearestNode, spotUnder } from './drawing/layout';
import type { Pose } from './use-pose';

/** The style sheet gives the box this aspect. */
const FRAMING: Framing = { margins: [16, 6], sway: 12, half: 8, aspect: 1.5 };

interface SketchProps {
  outline: Geometry;
  pose: Pose;
  label: string;
  onPick?(position: number): void;
  children?: ReactNode;
}

function SpatialSketch({ outline, pose, label }: SketchProps): JSX.Element {
  const { wireframe } = stagedOf(outline);
  // The pose is of its nodes alone, so its beams stay straight.
  const shape = pose.solid && shapeOf(stagedOf(outline), pose.solid, 2 * reachOf({ wireframe }));
  return <Picture className="sketch" {...{ wireframe, label }} look={{ shape }} />;
}

/** A small picture of a model of any size. One that fills space takes no marks and no picks. */
export function Sketch(props: SketchProps): JSX.Element {
  const { outline, label, onPick, ...rest } = props;
  if (isSpatial(outline)) return <SpatialSketch {...props} />;
  const layout = layoutOf(outline, FRAMING);
  return (
    <Drawing
      className="sketch"
      role="img"
      aria-label={label}
      layout={layout}
      onClick={(event) => onPick?.(layout.positions[nearestNode(layout, spotUnder(event))])}
      {...rest}
    />
  );
}
