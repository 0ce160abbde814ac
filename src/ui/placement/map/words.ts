// What the map says, in the structure's own names.
import { leastBy } from '../../../linalg/vector';
import type { PlacementRequest } from '../../../scenario/placement';
import type { Sensor } from '../../../scenario/schema';
import { directionKey } from '../../../structure/direction';
import type { Geometry } from '../../../structure/geometry';
import { atSite, describeSensor, siteLabel } from '../../../structure/labels';
import { listed } from '../../../messages';
import { type Site, siteOf } from '../../../structure/site';
import type { PlacementMap } from '../../../studies/placement';
import { kindKnown } from '../../../studies/placement/map/known';
import { percent, sentenceCase, times } from '../../controls/text';
import { asHeading, theMethodOf } from '../../help/names';
import { shareText } from './shades';
import type { Slot } from './slots';

export type Known = PlacementMap['known'][number];

/** Above this, a factor reads better than a share. */
const MANY_TIMES = 2;

/** Such as "an accelerometer on floor 2", or "Triax at node L3 in x and z". */
export function slotText(geometry: Geometry, { sensors }: Slot): string {
  const [first] = sensors;
  if (!first.kind) return siteLabel(geometry, siteOf(first));
  if (first.instrument === undefined || first.name)
    return describeSensor(geometry, first as Sensor);
  const axes = sensors.flatMap(({ direction }) => (direction ? directionKey(direction) : []));
  const where =
    axes.length > 1
      ? `${atSite(geometry, { node: first.node })} in ${listed(axes)}`
      : listed(sensors.map((one) => atSite(geometry, siteOf(one))));
  return `${first.instrument} ${where}`;
}

/** On the slot itself, such as "−12 %" or "×3.1". */
export function changeText({ factor, state }: Slot): string {
  if (factor === undefined) return '';
  if (factor === null) return state === 'placed' ? 'vital' : '–';
  if (factor >= MANY_TIMES) return factor < 1000 ? `×${+factor.toPrecision(2)}` : 'vital';
  const change = Math.min(99, Math.round(100 * Math.abs(factor - 1)));
  return change === 0 ? '0\u2009%' : `${factor < 1 ? '−' : '+'}${change}\u2009%`;
}

function changeInWords(factor: number): string {
  if (factor >= MANY_TIMES) return `about ${times(factor)} the error`;
  const share = shareText(Math.abs(factor - 1));
  return `${/^\d/.test(share) ? 'about ' : ''}${share} ${factor > 1 ? 'more' : 'less'} error`;
}

function worthOf({ state, factor, sensors }: Slot): string | undefined {
  if (sensors[0].holdOut) return 'held out, so no estimate uses it';
  if (factor === undefined) return undefined;
  const change = factor === null ? 'the method gives no estimate' : changeInWords(factor);
  return `${state === 'placed' ? 'without' : 'with'} it, ${change}`;
}

export function slotReadout(geometry: Geometry, slot: Slot, isPriced: boolean): string {
  const [{ name, instrument, kind }] = slot.sensors;
  const [text, worth] = [slotText(geometry, slot), worthOf(slot)];
  const subject =
    (name ?? instrument) ? text : kind ? sentenceCase(text) : asHeading(geometry, text);
  return [
    worth ? `${subject}: ${worth}.` : `${subject}.`,
    isPriced && slot.state === 'free' && `It costs ${slot.price?.toLocaleString('en')}.`,
    slot.number && `It is number ${slot.number} of the layout that is shown.`,
    slot.isFixed && 'It is fixed.',
    slot.isBarred && 'It is barred.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function gainSentence(geometry: Geometry, best: Slot | undefined, isFirst: boolean): string {
  if (!best) return 'No free slot would lower the error.';
  return `Best ${isFirst ? 'first' : 'next'} sensor: ${slotText(geometry, best)}, for ${changeInWords(Number(best.factor))}.`;
}

const partText = (geometry: Geometry, site: Site): string =>
  `the ${kindKnown(geometry)} ${atSite(geometry, site)}`;

export const knownReadout = (geometry: Geometry, { site, error }: Known): string =>
  `${sentenceCase(partText(geometry, site))} is known to about ${percent(error)} of its peak.`;

export function knownSentence(geometry: Geometry, known: Known[]): string {
  if (known.length === 0) return `The load leaves no ${kindKnown(geometry)} to be known.`;
  const { site, error } = leastBy(known, (one) => -one.error);
  return `Least well known: ${partText(geometry, site)}, to about ${percent(error)} of its peak.`;
}

/** Where the figures come from. The map never allows for a lost sensor. */
export function caveatOf(
  { doubt, robust }: PlacementRequest,
  measure: PlacementMap['measure'],
): string {
  const source = doubt
    ? `A guide, from the best linear estimate over models that are ${doubt}\u00a0% wrong`
    : measure === 'spectra'
      ? `A guide, for ${theMethodOf('latent')} on a model that is right`
      : 'As predicted on a model that is right';
  return `${source}${robust ? ', with no sensor lost' : ''}.`;
}
