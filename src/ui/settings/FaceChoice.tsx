import type { JSX } from 'react';
import type { Face } from '../../structure/quantities';
import { Choice, type Options } from '../controls/Choice';

const OPTIONS: Options<Face | ''> = [
  ['', 'Not given'],
  ['top', 'Top'],
  ['bottom', 'Bottom'],
];

export const FACE_HELP =
  'A sagging span is in tension at the bottom. With no face, the sign is that of the top.';

/** The face of a beam on which a strain or a stress is read. */
export function FaceChoice({
  label,
  value,
  onChange,
}: {
  label: string;
  value?: Face;
  onChange(face: Face | undefined): unknown;
}): JSX.Element {
  return (
    <Choice
      label={label}
      value={value ?? ''}
      options={OPTIONS}
      onChange={(face) => onChange(face || undefined)}
    />
  );
}
