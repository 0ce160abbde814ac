// What a search found, in sentences. Each claims no more than was computed.
import { countOf } from '../../../estimators/conditions';
import { sum } from '../../../linalg/vector';
import type { PlacementRequest } from '../../../scenario/placement';
import type { Scenario } from '../../../scenario/schema';
import { layoutKey } from '../../../scenario/sensors';
import type { CurvePoint, Measured, Placement } from '../../placement/types';
import { percent, times } from '../shares';
import type { Outline } from '../views/outline';
import { type AimShown, aimShown, aimText } from './aim-shown';
import { standingOfCost } from './own-cost';

export { type AimShown, aimShown, aimText } from './aim-shown';

/** Errors that differ by less than this share are called alike. */
const ALIKE = 0.02;
/** One more sensor pays if it takes this share off the error. */
const PAYING = 0.1;
/** Sums of prices, and a floor that was reached, are equal but for this share. */
const ROUNDING = 1e-9;

export type OwnLayout = Pick<Measured, 'sensors' | 'cost' | 'aimed'> & { count: number };
export type Found = Pick<Placement, 'sensors' | 'cost' | 'aimed' | 'floor' | 'schedule'> &
  Pick<Placement, 'doubt' | 'spread' | 'curve'>;

export interface Terms {
  shown: AimShown;
  /** Whether the request has a budget, so that layouts are compared at the same cost. */
  byCost: boolean;
  request?: PlacementRequest;
}

export const termsOf = (scenario: Scenario, outline: Outline): Terms => ({
  shown: aimShown(scenario, outline),
  byCost: scenario.placement?.budget !== undefined,
  request: scenario.placement,
});

type Point = Pick<CurvePoint, 'sensors' | 'count' | 'cost' | 'aimed'>;

export const costText = (cost: number): string => String(Number(cost.toPrecision(12)));

/** The cost of a layout that need not be from the catalogue, for a table. */
export function costCell(
  layout: Pick<Measured, 'sensors' | 'cost'>,
  request?: PlacementRequest,
): string {
  const cost = costText(layout.cost);
  return { known: cost, guessed: `about\u00a0${cost}`, unknown: '–' }[
    standingOfCost(layout, request)
  ];
}

/** A layout of unknown cost has no place on a curve against cost. */
export const ownOnCurve = (
  own: OwnLayout | undefined,
  { byCost, request }: Terms,
): OwnLayout | undefined =>
  own && byCost && standingOfCost(own, request) === 'unknown' ? undefined : own;

const answerOf = (found: Found): Point => ({ ...found, count: found.schedule.length });
const keptIn = ({ schedule }: Found): number => schedule.filter(({ kept }) => kept).length;
const leastOf = (points: Point[]): Point | undefined =>
  points.toSorted((a, b) => a.aimed - b.aimed).at(0);

/** Such as "30 % less error than". */
export function errorBeside(aimed: number, other: number): string {
  const ratio = aimed / other;
  if (!(Math.abs(ratio - 1) >= ALIKE)) return 'about the same error as';
  if (ratio >= 2) return `${times(ratio)} the error of`;
  // To two figures, more would be "100 % less".
  const change = ratio < 0.01 ? 'over 99\u00a0%' : percent(Math.abs(ratio - 1));
  return `${change} ${ratio > 1 ? 'more' : 'less'} error than`;
}

export function answerSentence(found: Found, { shown, byCost, request = {} }: Terms): string {
  const { robust, cases = [] } = request;
  const [count, kept] = [found.schedule.length, keptIn(found)];
  const result = `its ${shown.name} is ${aimText(shown, found.aimed)}${cases.length > 1 ? ' in the worst load case' : ''}${robust ? ' after the worst loss of one' : ''}`;
  if (kept === count) return `Nothing is added to your layout, and ${result}.`;
  const bought = `${kept > 0 ? 'adds' : 'has'} ${countOf(count - kept, request.catalogue ? 'instrument' : 'sensor')}`;
  const cost = byCost ? ` at a cost of ${costText(found.cost)}` : '';
  return `The best layout found ${bought}${cost}, and ${result}.`;
}

/** The best that was found with as many sensors, or for no more money. */
export function rivalOf(found: Found, own: OwnLayout, byCost: boolean): Point | undefined {
  return leastOf(
    (found.curve ?? [answerOf(found)]).filter(({ count, cost }) =>
      byCost ? cost <= own.cost * (1 + ROUNDING) : count === own.count,
    ),
  );
}

export function ownSentence(found: Found, own: OwnLayout, terms: Terms): string {
  const [{ aimed, count }, { shown, byCost, request }] = [own, terms];
  if (aimed === null) return 'Your own layout gives no estimate by this measure.';
  const figure = aimText(shown, aimed);
  if (keptIn(found) === found.schedule.length) return '';
  if (keptIn(found) > 0)
    return `That is ${errorBeside(found.aimed, aimed)} your layout alone, which gives ${figure}.`;
  if (!ownOnCurve(own, terms))
    return `Yours gives ${figure}, which is ${errorBeside(aimed, found.aimed)} the best found. Its cost is not known, so it is not on the curve.`;
  const rival = rivalOf(found, own, byCost);
  const yours = `Yours ${byCost ? `costs ${costCell(own, request)} and ` : ''}gives ${figure}`;
  if (!rival) {
    const lacking = byCost ? 'for so little' : `with ${countOf(count, 'sensor')}`;
    return `${yours}, and the curve has no layout ${lacking} to compare it with.`;
  }
  const size = byCost ? `for ${costText(rival.cost)}` : `with ${count}`;
  const isSame =
    layoutKey(rival.sensors) === layoutKey(own.sensors) &&
    Math.abs(aimed / rival.aimed - 1) < ALIKE;
  return isSame
    ? `Yours is the best found ${size}.`
    : `${yours}, which is ${errorBeside(aimed, rival.aimed)} the best found ${size}.`;
}

/** Empty where no floor is known. In doubt the floor is of the right model, so the gap to it says nothing. */
export function floorSentence({ floor, aimed, doubt }: Found, { shown }: Terms): string {
  if (floor <= 0) return '';
  const subject = 'layout that meets the request';
  const gap = 1 - floor / aimed;
  if (gap <= ROUNDING) return `No ${subject} does better than the best found.`;
  if (doubt) return `Even on an exact model, no ${subject} goes below ${aimText(shown, floor)}.`;
  return gap < 0.5
    ? `No ${subject} can beat the best found by more than ${Math.ceil(100 * gap - ROUNDING)}\u00a0%.`
    : `No ${subject} goes below ${aimText(shown, floor)}.`;
}

/** Of a whole curve. By cost, one more sensor is the mean price of those that the answer buys. */
export function payingSentence(found: Found, { byCost }: Terms): string {
  const { curve = [], schedule } = found;
  const prices = schedule.flatMap(({ kept, price }) => (kept ? [] : price));
  const place = ({ count, cost }: Point): number =>
    byCost ? (cost * prices.length) / sum(prices) : count;
  const beyond = (point: Point): Point[] => curve.filter((one) => place(one) > place(point));
  const size = ({ count, cost }: Point): string =>
    byCost ? `a cost of ${costText(cost)}` : String(count);
  const last = curve.at(-1);
  if (!last || beyond(curve[0]).length === 0) return '';

  const pays = (from: Point, to: Point): boolean =>
    to.aimed <= from.aimed * (1 - PAYING) ** (place(to) - place(from));
  const knee = curve.find((from) => !beyond(from).some((to) => pays(from, to))) ?? last;
  const best = leastOf(beyond(knee));
  if (!best) return `More sensors still pay at ${size(last)}, where the curve ends.`;
  return best.aimed > knee.aimed * (1 - ALIKE)
    ? `More sensors stop paying at ${size(knee)}: up to ${size(last)}, nothing clearly better was found.`
    : `More sensors pay little beyond ${size(knee)}: going on to ${size(best)} takes ${percent(1 - best.aimed / knee.aimed)} off the error.`;
}

/** Where the figures come from. `method` is such as "the universal smoother". */
export function doubtSentence(found: Found, method: string): string {
  const { doubt, spread, curve = [] } = found;
  if (!doubt || !spread)
    return `The figures are predicted for ${method}, on a model that is taken to be exact.`;
  const lucky = [found, ...curve].some((one) => one.spread && one.aimed > one.spread.mean)
    ? ' Where the prediction for an exact model is higher, it counts.'
    : '';
  return `It is assumed that the model may be ${doubt}\u00a0% wrong. Each figure is the mean of real runs of ${method} on ${spread.models} wrong models that it does not know.${lucky}`;
}

/** The answer, the study's own layout beside it, the floor, and where more sensors stop paying. */
export const readingOf = (found: Found, own: OwnLayout | undefined, terms: Terms): string[] =>
  [
    answerSentence(found, terms),
    own ? ownSentence(found, own, terms) : '',
    floorSentence(found, terms),
    payingSentence(found, terms),
  ].filter(Boolean);
