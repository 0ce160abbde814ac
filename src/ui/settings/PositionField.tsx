import type { JSX } from 'react';
import type { FieldProps } from '../controls/Field';
import { readNumber } from '../controls/NumberField';
import { TextField } from '../controls/TextField';
import { usePlaces } from '../state/places';

/** A floor or point, or metres along a beam. With `ground`, that word is taken too. */
export function PositionField<Position extends number | 'ground'>({
  value,
  ground,
  onChange,
  ...field
}: FieldProps & {
  value: Position;
  ground?: boolean;
  onChange(position: Position): unknown;
}): JSX.Element {
  const { bounds, unit } = usePlaces();
  return (
    <TextField
      {...field}
      unit={unit}
      value={String(value)}
      onCommit={(text) =>
        onChange((ground && /^g/i.test(text) ? 'ground' : readNumber(text, bounds)) as Position)
      }
    />
  );
}
