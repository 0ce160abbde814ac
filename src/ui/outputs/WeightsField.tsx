import type { JSX } from 'react';
import { InputError } from '../../errors';
import type { Sensor } from '../../scenario/schema';
import { boundsOf, siteAt, sitesOf } from '../../structure/geometry';
import { positionOf } from '../../structure/site';
import type { Outline } from '../../studies/present/views/outline';
import { readNumber, showNumber } from '../controls/NumberField';
import { TextField } from '../controls/TextField';

export type Terms = NonNullable<Sensor['weights']>;

function readTerms(text: string, outline: Outline): Terms {
  const bounds = boundsOf(outline);
  return text.split(';').map((term) => {
    const [place, weight, ...rest] = term.split(':').map((part) => part.trim());
    if (!weight || rest.length > 0) {
      throw new InputError('Write each place with its weight, as in "2: 1; 1: -1".');
    }
    return { ...siteAt(outline, readNumber(place, bounds)), weight: readNumber(weight, {}) };
  });
}

/** The top point less the one below it. */
export function firstTerms(outline: Outline): Terms {
  return sitesOf(outline)
    .slice(-2)
    .reverse()
    .map((site, i) => ({ ...site, weight: i === 0 ? 1 : -1 }));
}

/** The terms of a combination of displacements. */
export function WeightsField({
  outline,
  value,
  onChange,
}: {
  outline: Outline;
  value: Terms;
  onChange(terms: Terms): unknown;
}): JSX.Element {
  return (
    <TextField
      label="Places and weights"
      value={value.map((term) => `${positionOf(term)}: ${showNumber(term.weight)}`).join('; ')}
      onCommit={(text) => onChange(readTerms(text, outline))}
    />
  );
}
