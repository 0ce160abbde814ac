import type { Spot } from '../../drawing/camera';
import { type Markup, markup } from '../markup';

/** A sign is drawn about this spot, in a box of twice its size. */
export const SIGN_MIDDLE: Spot = [16, 11];

/** Of those entries that apply. */
export function legendOf(entries: [applies: boolean, sign: Markup, words: string][]): Markup {
  const items = entries.map(
    ([applies, sign, words]) =>
      applies && markup`<li><svg viewBox="0 0 32 22" aria-hidden="true">${sign}</svg>${words}</li>`,
  );
  return markup`<ul class="legend">${items}</ul>`;
}
