import type { JSX } from 'react';
import type { Direction } from '../../structure/direction';
import { hasSite, sitesOf } from '../../structure/geometry';
import type { WeightedSite } from '../../structure/site';
import type { FieldProps } from '../controls/Field';
import { TextField } from '../controls/TextField';
import { type Places, usePlaces } from '../state/places';
import { likelySites } from './choices';
import { readTerms, termsText } from './site-text';

/** The top point less the one below it, or on a framework one likely node less the next. */
function firstTerms(places: Places): WeightedSite[] {
  const sites = places.wireframe ? likelySites(places) : sitesOf(places).reverse();
  return sites.slice(0, 2).map((site, i) => ({ ...site, weight: i === 0 ? 1 : -1 }));
}

/** The terms that were typed, unless the structure has since lost one of their places. */
export const termsOn = (places: Places, typed?: WeightedSite[]): WeightedSite[] =>
  typed?.every((term) => hasSite(places, term)) ? typed : firstTerms(places);

/** The terms of a combination of displacements, or the shares of a load. */
export function WeightsField({
  value,
  usual,
  onChange,
  ...field
}: Pick<FieldProps, 'help' | 'wide'> & {
  value: WeightedSite[];
  /** That of a term which names none. */
  usual?: Direction;
  onChange(terms: WeightedSite[]): unknown;
}): JSX.Element {
  const places = usePlaces();
  return (
    <TextField
      {...field}
      label="Places and weights"
      value={termsText(value)}
      onCommit={(text) => onChange(readTerms(places, text, usual))}
    />
  );
}
