import type { JSX } from 'react';
import type { LoadPosition } from '../../structure/structure';
import type { FieldProps } from '../controls/Field';
import { readNumber } from '../controls/NumberField';
import { TextField } from '../controls/TextField';
import { useResults } from '../state/results';

/** A floor or point, or metres along a beam. With `ground`, that word is taken too. */
export function PositionField<Position extends LoadPosition>({
  value,
  ground,
  onChange,
  ...field
}: FieldProps & {
  value: Position;
  ground?: boolean;
  onChange(position: Position): unknown;
}): JSX.Element {
  const outline = useResults((state) => state.outline);
  const bounds = outline?.beam
    ? { least: 0, most: outline.beam.length }
    : { whole: true, least: 1, most: outline?.points };
  return (
    <TextField
      {...field}
      unit={outline?.beam && 'm'}
      value={String(value)}
      onCommit={(text) =>
        onChange((ground && /^g/i.test(text) ? 'ground' : readNumber(text, bounds)) as Position)
      }
    />
  );
}
