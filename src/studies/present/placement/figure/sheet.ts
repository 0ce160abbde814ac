// A structure on paper, in pixels, before anything is put on it.
import type { Direction } from '../../../../structure/direction';
import type { LoadSite, Site } from '../../../../structure/site';
import type { Spot } from '../../drawing/camera';
import type { Markup } from '../markup';
import type { Ink } from './ink';

/** The width of a page's text. */
export const WIDTH = 680;

/** A unit vector on the sheet, at a spot. */
export interface Arrow {
  spot: Spot;
  bearing: Spot;
}

export interface Mount {
  spot: Spot;
  /** The way in which the site moves, and the way in which its member runs, where they are known. */
  moves?: Spot;
  runs?: Spot;
}

export interface Sheet {
  body: Markup;
  ink: Ink;
  /** What kind of view it is, as a sentence or two. */
  caption: string;
  /** Of a floor, `ofStorey` asks for the storey under it. */
  mountOf(site: Site, ofStorey?: boolean): Mount | undefined;
  /** Where a place is marked as barred, if that is not where a sensor would be. */
  middleOf?(site: Site): Spot;
  forceOn(load: LoadSite): Arrow[];
  /** Below the structure. */
  groundOn(direction?: Direction): Arrow;
}
