// A building in elevation, or points that have no coordinates, one above another.
import { range } from '../../../../linalg/vector';
import { evenSample } from '../../../../signals/thin';
import { hasStoreys } from '../../../../structure/geometry';
import { siteLabel } from '../../../../structure/labels';
import { isSited, type LoadSite, positionOf, type Site } from '../../../../structure/site';
import type { Spot } from '../../drawing/camera';
import { dotsAt, written } from '../../drawing/paths';
import type { Outline } from '../../views/outline';
import { markup, tenths } from '../markup';
import { Ink } from './ink';
import { type Sheet, WIDTH } from './sheet';
import { strideOver } from './ticks';

/** In pixels. */
const [TOP, BOTTOM, STOREY, TALLEST] = [34, 46, 30, 440];
const [LINE, LETTER, ROOM_FOR_LOADS] = [15, 6, 84];
const [MOST_DRAWN, MOST_ARROWS, LONGEST_NAME] = [150, 12, 30];
const RIGHT: Spot = [1, 0];

const shortened = (name: string): string =>
  [...name].length > LONGEST_NAME ? `${[...name].slice(0, LONGEST_NAME - 1).join('')}…` : name;

export function stackSheet(outline: Outline, leastHeight: number): Sheet {
  const { points, heights } = outline;
  const isBuilding = hasStoreys(outline);
  const rise = Math.max(Math.min(STOREY * points, TALLEST), leastHeight - TOP - BOTTOM);
  const ink = new Ink([WIDTH, TOP + rise + BOTTOM]);
  const levels = [0];
  for (let i = 0; i < points; i++) levels.push(levels[i] + (heights?.[i] ?? 1));
  const yOf = (floor: number): number => TOP + rise * (1 - levels[floor] / levels[points]);
  const half = !isBuilding ? 0 : rise / points > LINE ? 70 : 40;
  const [left, right] = [WIDTH / 2 + 20 - half, WIDTH / 2 + 20 + half];
  const line = (from: Spot, to: Spot): string => `M${written(from)}L${written(to)}`;

  const stride = strideOver(Math.max(1, (LINE * points) / rise));
  const named = range(Math.floor(points / stride), 1).map((i) => i * stride);
  const labels = named.map((at) => {
    const [text, end, y] = [shortened(siteLabel(outline, { at })), left - ROOM_FOR_LOADS, yOf(at)];
    ink.addBox([end - (LETTER * text.length) / 2, y], [(LETTER * text.length) / 2, LINE / 2]);
    return markup`<text class="name end" x="${end}" y="${tenths(y)}">${text}</text>
      <path class="guide" d="${line([end + 6, y], [left - 6, y])}"/>`;
  });

  const drawn = evenSample(range(points, 1), MOST_DRAWN).map(yOf);
  const [foot, thickness] = [yOf(0), Math.min(4, rise / drawn.length / 5)];
  ink.addBox([(left + right) / 2, TOP + rise / 2], [half + 3, rise / 2 + 3], 1);
  const hatches = range(Math.floor((2 * half + 40) / 8)).map((i) =>
    line([left - 14 + 8 * i, foot], [left - 20 + 8 * i, foot + 7]),
  );
  const shape = isBuilding
    ? markup`<rect class="walls" x="${left}" y="${TOP}" width="${2 * half}" height="${rise}"/>
      <path class="members" stroke-width="${tenths(thickness)}" d="${drawn.map((y) => line([left, y], [right, y]))}"/>
      <path class="support" d="${line([left - 20, foot], [right + 20, foot])}${hatches}"/>`
    : markup`<path class="members" stroke-width="${tenths(Math.max(2, 2 * thickness))}" d="${dotsAt(drawn.map((y) => [left, y]))}"/>`;

  const floorsUnder = ({ spread, ...site }: LoadSite): number[] => {
    if (spread === 'uniform') return range(points, 1);
    return (spread ?? (isSited(site) ? [site as Site] : [])).map((one) => positionOf(one));
  };
  return {
    body: markup`${labels}${shape}`,
    ink,
    caption: isBuilding
      ? 'The building in elevation. Its width is not to scale.'
      : 'The model has no coordinates, so its points are drawn in their order.',
    mountOf(site, ofStorey) {
      const at = positionOf(site);
      const y = ofStorey ? (yOf(at) + yOf(at - 1)) / 2 : yOf(at);
      return { spot: [right, y], moves: isBuilding ? RIGHT : undefined };
    },
    middleOf: (site) => [(left + right) / 2, yOf(positionOf(site))],
    forceOn: (load) =>
      evenSample(floorsUnder(load), MOST_ARROWS).map((at) => ({
        spot: [left, yOf(at)],
        bearing: RIGHT,
      })),
    groundOn: () => ({ spot: [(left + right) / 2, foot + 22], bearing: RIGHT }),
  };
}
