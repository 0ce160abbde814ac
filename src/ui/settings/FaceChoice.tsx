import type { JSX } from 'react';
import type { Face } from '../../structure/quantities';
import { Choice } from '../controls/Choice';
import type { FieldProps } from '../controls/Field';

export const FACE_HELP =
  'A sagging span is in tension at the bottom. With no face, the sign is that of the top.';

/** The face of a beam or a member on which a strain or a stress is read. */
export function FaceChoice({
  none = 'Not given',
  value,
  onChange,
  ...field
}: FieldProps & {
  /** What it means to give none. */
  none?: string;
  value?: Face;
  onChange(face: Face | undefined): unknown;
}): JSX.Element {
  return (
    <Choice<Face | ''>
      {...field}
      value={value ?? ''}
      options={[
        ['', none],
        ['top', 'Top'],
        ['bottom', 'Bottom'],
      ]}
      onChange={(face) => onChange(face || undefined)}
    />
  );
}
