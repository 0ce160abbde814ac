// The drawing of a layout: the structure with its loads, its barred places and its numbered sensors.
import { groupedBy, leastBy } from '../../../../linalg/vector';
import type { Slot } from '../../../../scenario/ranges';
import type { Load, Sensor } from '../../../../scenario/schema';
import { unitVector, vectorOf } from '../../../../structure/direction';
import { hasShape } from '../../../../structure/geometry';
import { inDirection } from '../../../../structure/labels';
import { isMotion, QUANTITIES } from '../../../../structure/quantities';
import { isGround, isPointForce, type Site, siteOf } from '../../../../structure/site';
import type { Staged } from '../../../../structure/staged';
import type { Spot } from '../../drawing/camera';
import { arrowPath } from '../../drawing/glyphs';
import { written } from '../../drawing/paths';
import type { Outline } from '../../views/outline';
import { type Content, type Markup, markup, tenths } from '../markup';
import { balloonsFor, RADIUS, roomFor } from './balloons';
import { COSTS } from './ink';
import { legendOf, SIGN_MIDDLE } from './legend';
import { type Mount, type Sheet, WIDTH } from './sheet';
import { stackSheet } from './stack-sheet';
import { stagedSheet } from './staged-sheet';

export interface DrawnLayout {
  /** In the order of their numbers. Each has a sensor for every direction that it reads. */
  instruments: { sensors: Sensor[]; kept?: true }[];
  /** Each at a place of its own. A force is drawn with its tag. */
  loads: { load: Load; tag?: string }[];
  barred: Slot[];
}

/** In pixels: of a sensor's arrow, of a force's, and of half of the ground's. */
const [READING, FORCE, SHAKING] = [22, 42, 16];
const RIGHT: Spot = [1, 0];

const ahead = ([x, y]: Spot, [across, down]: Spot, reach: number): Spot => [
  x + reach * across,
  y + reach * down,
];

const cross = (spot: Spot, isWhole: boolean): Markup =>
  markup`<path class="${isWhole ? 'barred' : 'barred partly'}" d="M${written(spot)}m-4.5 -4.5l9 9m0 -9l-9 9"/>`;

const shaking = (spot: Spot, [x, y]: Spot): Markup =>
  markup`<path class="load" d="${arrowPath([x, y], 0, SHAKING, 5, spot)}${arrowPath([-x, -y], 0, SHAKING, 5, spot)}"/>`;

const dot = (spot: Spot): Markup => markup`<path class="mount" d="M${written(spot)}h0"/>`;

const arrow = (spot: Spot, bearing: Spot): Markup =>
  markup`<path class="reads" d="${arrowPath(bearing, 0, READING, 5, spot)}"/>`;

const gauge = (spot: Spot, run: Spot): Markup =>
  markup`<path class="gauge" d="M${written(ahead(spot, run, -8))}L${written(ahead(spot, run, 8))}"/>`;

const balloon = ([x, y]: Spot, text: Content, kept?: boolean): Markup =>
  markup`<g class="${kept ? 'balloon kept' : 'balloon'}"><circle cx="${tenths(x)}" cy="${tenths(y)}" r="${RADIUS}"/><text x="${tenths(x)}" y="${tenths(y)}">${text}</text></g>`;

const barsWhole = ({ kind, direction, along }: Slot): boolean =>
  (kind ?? direction ?? along) === undefined;

function barredMarks({ ink, mountOf, middleOf }: Sheet, barred: Slot[]): Markup[] {
  const placed = barred.flatMap((slot) => {
    const spot = middleOf?.(slot) ?? mountOf(slot)?.spot;
    return spot ? { spot, slot } : [];
  });
  return [...groupedBy(placed, ({ spot }) => written(spot)).values()].map((together) => {
    const [{ spot }] = together;
    ink.addBox(spot, [5, 5]);
    return cross(
      spot,
      together.some(({ slot }) => barsWhole(slot)),
    );
  });
}

function loadMarks({ ink, forceOn, groundOn }: Sheet, loads: DrawnLayout['loads']): Markup[] {
  const label = ([x, y]: Spot, text: string): Markup => {
    ink.addBox([x, y], [3.2 * text.length, 5]);
    return markup`<text class="of-load" x="${tenths(x)}" y="${tenths(y)}">${text}</text>`;
  };
  const grounds = loads.filter(({ load }) => isGround(load));
  const shaken = grounds.map(({ load }, i) => {
    const { spot, bearing } = groundOn(load.direction);
    const middle = ahead(spot, RIGHT, 84 * (i - (grounds.length - 1) / 2));
    ink.addBox(middle, [SHAKING, SHAKING]);
    const below = 12 + SHAKING * Math.abs(bearing[1]);
    return markup`${shaking(middle, bearing)}${label(ahead(middle, [0, 1], below), `ground${inDirection(load)}`)}`;
  });
  const pushed = loads.flatMap(({ load, tag = '' }) => {
    const [arrows, length] = [isGround(load) ? [] : forceOn(load), load.spread ? 26 : FORCE];
    const last = arrows.at(-1);
    if (!last) return [];
    const paths = arrows.map(({ spot, bearing }) => {
      ink.addLine(ahead(spot, bearing, -length), spot, COSTS.mark);
      return arrowPath(bearing, -length, -6, 7, spot);
    });
    const [tail, [x, y]] = [ahead(last.spot, last.bearing, -length), last.bearing];
    const sides: Spot[] = [
      [-x, -y],
      [-y, x],
      [y, -x],
    ];
    const spots = sides.map((side) => ahead(tail, side, 13));
    const freest = leastBy(spots, (spot) => ink.underBox(spot, [8, 5]));
    return markup`<path class="halo" d="${paths}"/><path class="load" d="${paths}"/>${label(freest, tag)}`;
  });
  return [...shaken, ...pushed];
}

const isStrain = ({ kind }: Sensor): boolean => Boolean(QUANTITIES[kind].ofMember);
const isDirected = ({ kind }: Sensor): boolean =>
  isMotion(kind) || Boolean(QUANTITIES[kind].ofStorey);

function sensorMark({ ink }: Sheet, sensor: Sensor, { spot, moves, runs }: Mount): Markup {
  ink.addBox(spot, [5, 5], 2 * COSTS.mark);
  if (isStrain(sensor)) return gauge(spot, runs ?? RIGHT);
  if (!moves || !isDirected(sensor)) return dot(spot);
  ink.addLine(spot, ahead(spot, moves, READING), 2 * COSTS.mark);
  return markup`${arrow(spot, moves)}${dot(spot)}`;
}

function instrumentMarks(sheet: Sheet, instruments: DrawnLayout['instruments']): Markup {
  const mounted = instruments.flatMap(({ sensors, kept }, i) => {
    const mounts = sensors.flatMap((sensor) => {
      const mount = sheet.mountOf(siteOf(sensor), QUANTITIES[sensor.kind].ofStorey);
      return mount ? { spot: mount.spot, mark: sensorMark(sheet, sensor, mount) } : [];
    });
    return mounts.length > 0 ? { number: i + 1, kept, mounts, place: mounts[0].spot } : [];
  });
  const spots = balloonsFor(
    sheet.ink,
    mounted.map(({ place }) => place),
  );
  const leaders = mounted.map(({ place }, i) => `M${written(place)}L${written(spots[i])}`);
  return markup`<path class="leader" d="${leaders}"/>
    ${mounted.map(({ mounts }) => mounts.map(({ mark }) => mark))}
    ${mounted.map(({ number, kept }, i) => balloon(spots[i], number, kept))}`;
}

function signsOf({ instruments, loads, barred }: DrawnLayout, { mountOf, forceOn }: Sheet): Markup {
  const sensors = instruments.flatMap((one) => one.sensors);
  return legendOf([
    [
      sensors.some((one) => isDirected(one) && mountOf(siteOf(one))?.moves),
      markup`${arrow([5, 11], RIGHT)}${dot([5, 11])}`,
      'Sensor, with its direction',
    ],
    [
      sensors.some((one) => !isStrain(one) && !(isDirected(one) && mountOf(siteOf(one))?.moves)),
      dot(SIGN_MIDDLE),
      'Sensor',
    ],
    [sensors.some(isStrain), gauge(SIGN_MIDDLE, RIGHT), 'Strain gauge'],
    [
      instruments.some(({ kept }) => kept),
      markup`<circle class="in-place" cx="16" cy="11" r="7"/>`,
      'Already in place',
    ],
    [
      loads.some(({ load }) => !isGround(load) && forceOn(load).length > 0),
      markup`<path class="load" d="${arrowPath(RIGHT, -13, 13, 7, SIGN_MIDDLE)}"/>`,
      'Load',
    ],
    [barred.some(barsWhole), cross(SIGN_MIDDLE, true), 'Barred'],
    [!barred.every(barsWhole), cross(SIGN_MIDDLE, false), 'Barred to some sensors'],
  ]);
}

/** The nodes from which arrows stand out, each with its direction. */
function arrowsOn({ anchorOf }: Staged, { instruments, loads }: DrawnLayout): Site[] {
  const standing = (site: Site, sign: number): Site[] => {
    const { node, direction } = anchorOf(site) ?? {};
    return direction ? [{ node, direction: vectorOf((i) => sign * unitVector(direction)[i]) }] : [];
  };
  return [
    ...instruments.flatMap(({ sensors }) => sensors.flatMap((one) => standing(siteOf(one), 1))),
    ...loads.flatMap(({ load }) => (isPointForce(load) ? standing(siteOf(load), -1) : [])),
  ];
}

/** An uploaded point is one direction of its joint, so it bars the place only if the others are barred too. */
function withDirections({ nodes }: Outline, barred: Slot[]): Slot[] {
  const whole = new Set(barred.filter(barsWhole).map(({ at }) => at));
  const open = nodes.filter(({ site, joint }) => joint !== undefined && !whole.has(site.at));
  const joints = new Set(open.map(({ joint }) => joint));
  const axes = new Map(
    nodes.flatMap(({ site, joint, axis }) => (joints.has(joint) ? [[site.at, axis]] : [])),
  );
  return barred.map((slot) => ({ direction: axes.get(slot.at), ...slot }));
}

export function layoutFigure(outline: Outline, given: DrawnLayout): Markup {
  const layout = { ...given, barred: withDirections(outline, given.barred) };
  const leastHeight = Math.ceil(roomFor(layout.instruments.length) / WIDTH);
  const sheet = hasShape(outline)
    ? stagedSheet(outline, leastHeight, (staged) => arrowsOn(staged, layout))
    : stackSheet(outline, leastHeight);
  // Each adds to the ink, which the numbers then keep clear of.
  const marks = [
    barredMarks(sheet, layout.barred),
    loadMarks(sheet, layout.loads),
    instrumentMarks(sheet, layout.instruments),
  ];
  return markup`<figure class="drawing">
    <svg viewBox="0 0 ${sheet.ink.size.join(' ')}" role="img" aria-label="The structure, with its numbered sensors">${sheet.body}${marks}</svg>
    ${signsOf(layout, sheet)}
    <figcaption>${sheet.caption} The numbers are those of the schedule.</figcaption>
  </figure>`;
}
