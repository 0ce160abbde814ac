// The least error that was found against the count or the cost, on a logarithmic scale.
import { range } from '../../../../linalg/vector';
import type { CurvePoint } from '../../../placement/types';
import type { Spot } from '../../drawing/camera';
import { written } from '../../drawing/paths';
import { formatNumber, withUnit } from '../../labels';
import { type Markup, markup, tenths } from '../markup';
import { aimText, costText, type OwnLayout, type Terms } from '../reading';
import { legendOf, SIGN_MIDDLE } from './legend';
import { WIDTH } from './sheet';
import { strideOver } from './ticks';

/** In pixels. */
const HEIGHT = 250;
const PLOT = { left: 52, right: WIDTH - 8, top: 22, bottom: HEIGHT - 38, inset: 30 };
const MOST_TICKS = 9;
/** The scale reaches this factor beyond the figures. */
const HEADROOM = 1.35;

/** Round values between the two: 1, 2 and 5 of each decade, or finer or coarser as there is room. */
function logTicks(least: number, most: number): number[] {
  const first = Math.floor(Math.log10(least));
  const decades = range(Math.ceil(Math.log10(most)) - first + 1, first);
  const choices = [[1, 1.5, 2, 3, 4, 5, 7], [1, 2, 5], [1]].map((digits) =>
    decades
      .flatMap((decade) => digits.map((digit) => Number(`${digit}e${decade}`)))
      .filter((value) => value >= least && value <= most),
  );
  const ticks = choices.find(({ length }) => length <= MOST_TICKS) ?? choices[2];
  return ticks.filter((_, i) => i % Math.ceil(ticks.length / MOST_TICKS) === 0);
}

function evenTicks(least: number, most: number, isWhole: boolean): number[] {
  const stride = strideOver(Math.max((most - least || most || 1) / MOST_TICKS, Number(isWhole)));
  const first = Math.ceil(least / stride);
  const ticks = range(Math.floor(most / stride) - first + 1, first).map((i) => i * stride);
  return ticks.length > 0 ? ticks : [least];
}

const through = (spots: Spot[]): string =>
  spots.map((spot, i) => `${i ? 'L' : 'M'}${written(spot)}`).join('');

const disc = (kind: string, [x, y]: Spot, radius: number): Markup =>
  markup`<circle class="${kind}" cx="${tenths(x)}" cy="${tenths(y)}" r="${radius}"/>`;

const diamond = (spot: Spot): Markup =>
  markup`<path class="own" d="M${written(spot)}m0 -6l6 6l-6 6l-6 -6z"/>`;

/** Nothing, where there is no error to draw. */
export function curveFigure(
  curve: CurvePoint[],
  own: OwnLayout | undefined,
  { shown, byCost }: Terms,
): Markup | undefined {
  const points = curve.filter(({ aimed }) => aimed > 0);
  if (points.length === 0) return undefined;
  const floors = points.filter(({ floor }) => floor > 0);
  const spreads = points.flatMap(({ spread, ...point }) => (spread ? { ...point, ...spread } : []));
  const owns = own?.aimed ? [{ ...own, aimed: own.aimed }] : [];

  const placeOf = ({ count, cost }: Pick<CurvePoint, 'count' | 'cost'>): number =>
    byCost ? cost : count;
  const places = [...points, ...owns].map(placeOf);
  const errors = [
    ...[...points, ...owns].map(({ aimed }) => aimed),
    ...floors.map(({ floor }) => floor),
    ...spreads.flatMap(({ least, most }) => [least, most]),
  ].map((error) => shown.scale * error);
  const [first, last] = [Math.min(...places), Math.max(...places)];
  const [least, most] = [Math.min(...errors) / HEADROOM, Math.max(...errors) * HEADROOM];
  const { left, right, top, bottom, inset } = PLOT;
  const xOf = (place: number): number =>
    left +
    inset +
    (right - left - 2 * inset) * (last > first ? (place - first) / (last - first) : 0.5);
  const yOf = (value: number): number =>
    bottom - ((bottom - top) * Math.log(value / least)) / Math.log(most / least);
  const spotOf = (point: Pick<CurvePoint, 'count' | 'cost'>, error: number): Spot => [
    xOf(placeOf(point)),
    yOf(shown.scale * error),
  ];

  const grid = logTicks(least, most).map(
    (value) =>
      markup`<path class="grid" d="M${left} ${tenths(yOf(value))}H${right}"/><text class="tick end" x="${left - 6}" y="${tenths(yOf(value))}">${+formatNumber(value)}</text>`,
  );
  const ticks = evenTicks(first, last, !byCost).map(
    (place) =>
      markup`<path class="axis" d="M${tenths(xOf(place))} ${bottom}v4"/><text class="tick" x="${tenths(xOf(place))}" y="${bottom + 13}">${costText(place)}</text>`,
  );
  const band = through([
    ...spreads.map((one) => spotOf(one, one.most)),
    ...spreads.toReversed().map((one) => spotOf(one, one.least)),
  ]);
  const marks = points.map((point) => {
    const spot = spotOf(point, point.aimed);
    return markup`${disc('point', spot, 3.2)}${
      point.isAnswer &&
      markup`${disc('ring', spot, 7.5)}<text class="value" x="${tenths(spot[0])}" y="${tenths(spot[1] - 17)}">${aimText(shown, point.aimed)}</text>`
    }`;
  });
  const floorSpots = floors.map((one) => spotOf(one, one.floor));
  const title = withUnit(`Least ${shown.name}`, shown.unit);
  const legend = legendOf([
    [
      true,
      markup`<path class="best" d="M2 11h28"/>${disc('point', SIGN_MIDDLE, 3.2)}`,
      'Best found',
    ],
    [true, disc('ring', SIGN_MIDDLE, 7), 'Recommended'],
    [
      spreads.length > 0,
      markup`<path class="band" d="M2 4h28v14h-28z"/>`,
      'Range over wrong models',
    ],
    [
      floors.length > 0,
      markup`<path class="floor" d="M2 11h28"/>`,
      spreads.length > 0 ? 'Floor, on an exact model' : 'Floor',
    ],
    [owns.length > 0, diamond(SIGN_MIDDLE), 'Your layout'],
  ]);
  return markup`<figure class="curve">
    <svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}, against ${byCost ? 'cost' : 'the number of instruments'}">
      <text class="title start" x="0" y="8">${title}</text>
      ${grid}<path class="axis" d="M${left} ${bottom}H${right}"/>${ticks}
      <text class="title" x="${(left + right) / 2}" y="${HEIGHT - 7}">${byCost ? 'Cost' : 'Instruments'}</text>
      <path class="band" d="${band}"/>
      <path class="floor" d="${through(floorSpots)}"/>${floorSpots.map((spot) => disc('under', spot, 1.8))}
      <path class="best" d="${through(points.map((one) => spotOf(one, one.aimed)))}"/>
      ${owns.map((one) => diamond(spotOf(one, one.aimed)))}${marks}
    </svg>
    ${legend}
    <figcaption>The scale of the error is logarithmic.${floors.length > 0 && ' The floor is a bound that no layout can pass.'}</figcaption>
  </figure>`;
}
