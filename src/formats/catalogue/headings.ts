// The header of a catalogue, and the words by which its cells name kinds and directions.
import { AXES } from '../../structure/direction';
import type { SensorKind } from '../../structure/quantities';
import { plainHeading } from '../models/table';
import type { Cell } from '../table/cells';
import type { Instrument } from './instrument';
import { parseNoiseUnit } from './noise-unit';

/** Indices, or −1 where there is none. */
export interface Columns extends Record<Exclude<keyof Instrument, 'noise'>, number> {
  /** There may be one for each unit. */
  noises: number[];
}

const NOISE =
  /^(?!.*\bunits?$)(?:(?:rms|self|sensor|output|spectral|broadband)[ -]?)*(?:noise|sigma\b|σ|std\b|standard deviation)/;
const RESOLUTION = /^(?:resolution|density|rms)\b/;

/** The likeliest heading first. */
const HEADINGS = {
  name: [
    /^(?:(?:instrument|sensor|device|product|model) ?)?name$/,
    /^(?:model|product|part)(?: ?(?:no\.?|number))?$/,
    /^(?:instrument|sensor|device|item)s?$/,
    /^(?:label|description|designation|id)$/,
  ],
  kind: [
    /^(?:(?:instrument|sensor) ?)?kind$|^(?:measur(?:es|and|ement|ed quantity)|reads)$/,
    /^(?:(?:instrument|sensor) ?)?(?:type|category)$/,
    /^(?:quantity|sensor|instrument)$/,
  ],
  unit: [/^noise.*units?$|^units? of noise$/, /^(?:units?|uom)$/],
  price: [/^(?:(?:unit|list|net) ?)?(?:price|cost)s?(?! ?(?:units?|currency)$)/],
  directions: [
    /^(?:(?:number of|no\.? of|num|n) ?)?(?:directions?|dirs?|ax[ei]s|channels|components)\b/,
  ],
};

export function columnsOf(header: readonly Cell[]): Columns {
  const headings = header.map(plainHeading);
  const bare = headings.map((heading) => heading.replace(/ ?[([*:].*/, ''));
  const indexOf = (patterns: RegExp[], taken?: number): number =>
    patterns
      .map((pattern) => bare.findIndex((text, j) => j !== taken && pattern.test(text)))
      .find((j) => j >= 0) ?? -1;
  const all = (pattern: RegExp): number[] =>
    bare.flatMap((text, j) => (pattern.test(text) ? j : []));
  const [named, noises] = [indexOf(HEADINGS.name), all(NOISE)];
  const kind = indexOf(HEADINGS.kind, named);
  return {
    name: named < 0 ? kind : named,
    kind,
    noises: noises.length > 0 ? noises : all(RESOLUTION),
    unit: indexOf(HEADINGS.unit),
    price: indexOf(HEADINGS.price),
    directions: indexOf(HEADINGS.directions),
  };
}

/** As in "Noise (µg/√Hz)", "noise density, ug/rtHz" or "noise_mg". One in brackets may be unknown. */
export function unitInHeading(heading: string): string | undefined {
  const bracketed = /[([](.*)[)\]]/s.exec(heading)?.[1].trim();
  const endings = [...heading.matchAll(/[\s_,:/]+(?:in )?/g)].map(({ index, 0: gap }) =>
    heading
      .slice(index + gap.length)
      .trim()
      .replace(/^[([](.*)[)\]]$/, '$1'),
  );
  const unknown = /^(?:rms|1? ?σ|typ\w*\.?)$/i.test(bracketed ?? '') ? undefined : bracketed;
  return [bracketed ?? '', ...endings].find(parseNoiseUnit) ?? unknown;
}

/** In order: a "strain-gauge accelerometer" reads acceleration. */
const KIND_WORDS: [SensorKind, RegExp][] = [
  ['acceleration', /\bacc(?:el|s?\b)|^a$/],
  ['velocity', /\bvel(?:oc|\b)|geophone|seismometer|vibrometer|^v$/],
  ['drift', /drift|^r$/],
  ['tilt', /tilt|inclin|rotation|^t$/],
  ['displacement', /\bdisp|deflection|lvdt|gnss|\bgps\b|potentiometer|^d$/],
  ['strain', /strain|\bfbg\b|^s$/],
  ['combination', /combination|^c$/],
];

export const kindNamed = (text: string): SensorKind | undefined =>
  KIND_WORDS.find(([, words]) => words.test(plainHeading(text)))?.[0];

const COUNT_WORDS = [
  /\b(?:uni|mono|single|one|1)[ -]?ax/,
  /\b(?:bi|dual|two|2)[ -]?ax/,
  /\b(?:tri|three|3)[ -]?ax/,
];

/** From words such as "triaxial" or "3-axis". */
export function countNamed(text: string): 1 | 2 | 3 | undefined {
  const index = COUNT_WORDS.findIndex((words) => words.test(plainHeading(text)));
  return ([1, 2, 3] as const)[index];
}

/** A cell such as 3, "triaxial", "xyz" or "X, Z". Undefined if it is none of those. */
export function directionsNamed(text: string): Instrument['directions'] {
  const plain = plainHeading(text);
  const count = ([1, 2, 3] as const).find((one) => one === Number(plain.replace(/d$/, '')));
  const letters = plain.replace(/\band\b|[\s,;/|+&-]/g, '');
  const axes = AXES.filter((axis) => letters.includes(axis));
  return count ?? (axes.length > 0 && axes.length === letters.length ? axes : countNamed(plain));
}
