import type { JSX } from 'react';
import type { Fault } from '../../errors';
import { Picture } from './Picture';
import { titleOf } from './words';

/** A framework that was refused, with the place of its fault. */
export default function FaultPicture({
  wireframe,
  place,
}: Pick<Fault, 'wireframe' | 'place'>): JSX.Element | undefined {
  if (!wireframe || !place) return undefined;
  return (
    <Picture
      className="refused"
      label={`The framework that was refused. ${titleOf(place)} is marked.`}
      {...{ wireframe, place }}
    />
  );
}
