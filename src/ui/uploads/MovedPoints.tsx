import type { JSX } from 'react';
import { range } from '../../linalg/vector';
import { parseRanges } from '../../scenario/ranges';
import type { Axis } from '../../structure/direction';
import type { Outline } from '../../studies/present/views/outline';
import { plainList } from '../controls/list-entries';
import { TextField } from '../controls/TextField';
import { influenceOn } from './model-choices';

/** What was typed, and the influence vector that it stands for. */
export interface Moved {
  text: string;
  influence?: number[];
}

/** Points as ranges, or by a name that they share, such as "dof 1". */
function pointsIn(text: string, { points, names }: Outline): number[] {
  const named = range(points, 1).filter(
    (point) => /^\D/.test(text) && names?.[point - 1].toLowerCase().endsWith(text.toLowerCase()),
  );
  return named.length > 0 ? named : parseRanges('Points', plainList(text, true), points);
}

interface MovedPointsProps {
  axis?: Axis;
  outline?: Outline;
  placeholder: string;
  value?: Moved;
  onChange(moved: Moved): void;
}

/** An influence vector of ones and zeros, typed as the points that have a one. */
export function MovedPoints({
  axis,
  outline,
  placeholder,
  value,
  onChange,
}: MovedPointsProps): JSX.Element {
  const hint = `1:300:3 is every third${outline?.names ? ', or give the end of their names' : ''}.`;
  return (
    <TextField
      label={`Points that the ground moves${axis ? ` in ${axis}` : ''}`}
      help={
        axis
          ? axis === 'x'
            ? hint
            : undefined
          : `Leave out rotations and other directions: ${hint}`
      }
      placeholder={placeholder}
      disabled={!outline}
      value={value?.text ?? ''}
      onCommit={(text) =>
        onChange({
          text,
          influence:
            text && outline ? influenceOn(pointsIn(text, outline), outline.points) : undefined,
        })
      }
    />
  );
}
