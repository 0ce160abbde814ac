// The places of the loads that no column holds, as one line of text.
import type { Load } from '../../scenario/schema';
import { siteAt } from '../../structure/geometry';
import { GROUND, isGround, type LoadSite, sameSite } from '../../structure/site';
import { listEntries } from '../controls/list-entries';
import {
  directionText,
  entriesIn,
  readDirection,
  readPosition,
  readSite,
  siteText,
} from '../places/site-text';
import type { Places } from '../state/places';

const loadText = (load: LoadSite): string =>
  isGround(load)
    ? ['ground', ...(load.direction ? [directionText(load.direction)] : [])].join(' ')
    : siteText(load);

/** None of them may be spread. */
export const unmeasuredText = (loads: Load[]): string => loads.map(loadText).join(', ');

function readLoads(places: Places, text: string): LoadSite[] {
  const { wireframe, axes, names, bounds } = places;
  if (!wireframe && !names && axes.length < 2) {
    return listEntries(text.replace(/ground x/i, 'ground'), bounds.whole).map((entry) =>
      /^g/i.test(entry) ? GROUND : siteAt(places, readPosition(places, entry)),
    );
  }
  return entriesIn(text, ';,').flatMap((words): LoadSite[] => {
    const [first, ...rest] = words.filter((word) => word !== ':');
    if (/^ground$/i.test(first))
      return rest.length > 0
        ? rest.map((word) => ({ ...GROUND, direction: readDirection(word) }))
        : [GROUND];
    if (wireframe) return [readSite(wireframe, words)];
    return words.map((word) => siteAt(places, readPosition(places, word)));
  });
}

/** A load that stays where it was keeps its other settings. */
export const readUnmeasured = (places: Places, text: string, earlier: Load[]): Load[] =>
  readLoads(places, text).map((site) => earlier.find((load) => sameSite(load, site)) ?? site);
