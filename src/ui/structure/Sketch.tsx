import type { JSX, ReactNode } from 'react';
import type { Geometry } from '../../structure/geometry';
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

/** A small picture of a model of any size. */
export function Sketch({ outline, label, onPick, ...rest }: SketchProps): JSX.Element {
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
