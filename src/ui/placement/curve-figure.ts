// The least error that was found against the count or the cost, as a chart.
import { layoutName } from '../../scenario/sensors';
import type { CurvePoint, Placement } from '../../studies/placement';
import { withUnit } from '../../studies/present/labels';
import type { OwnLayout, Terms } from '../../studies/present/placement/reading';
import type { Figure, Series } from '../charts/figure';
import { inkOf, MUTED_INK, TRUTH_INK } from '../charts/palette';

/** The name of the one series whose point is not on the curve. */
export const OWN = 'Your layout';

/** Beyond so many sensors, a tick at each would crowd the axis. */
const MOST_TICKS = 12;

/** After exhaustive searches on a trusted model, the floor is the curve itself. */
export const hidesFloor = ({ curve = [] }: Placement): boolean =>
  curve.every(({ floor, aimed }) => floor >= aimed);

export function curveFigure(
  { curve = [], method, doubt }: Placement,
  { shown: { name, scale, unit }, byCost }: Terms,
  own?: OwnLayout,
  previewed?: CurvePoint,
): Figure {
  const place = ({ count, cost }: Pick<CurvePoint, 'count' | 'cost'>): number =>
    byCost ? cost : count;
  const [x, ink] = [curve.map(place), inkOf({ method })];
  const edge = (side: 'least' | 'most'): number[] =>
    curve.map(({ spread, aimed }) => scale * (spread?.[side] ?? aimed));
  const marker = (layout: OwnLayout, aimed: number): Pick<Series, 'x' | 'y' | 'labels'> => ({
    x: [place(layout)],
    y: [scale * aimed],
    labels: [layoutName(layout.sensors)],
  });

  const series: Series[] = [];
  if (curve.some(({ floor }) => floor > 0)) {
    const y = curve.map(({ floor }) => (floor > 0 ? scale * floor : null));
    series.push({ id: 'floor', name: 'Floor', rank: 2, ink: MUTED_INK, x, y, style: 'dashed' });
  }
  series.push({
    id: 'best layout',
    name: 'Best found',
    ink,
    x,
    y: curve.map(({ aimed }) => scale * aimed),
    spread: doubt ? [edge('least'), edge('most')] : undefined,
    labels: curve.map(({ sensors }) => layoutName(sensors)),
    style: 'marked',
  });
  if (own?.aimed) {
    const at = marker(own, own.aimed);
    series.push({ id: 'own layout', name: OWN, rank: 1, ink: TRUTH_INK, ...at, style: 'points' });
  }
  if (previewed) {
    const at = marker(previewed, previewed.aimed);
    series.push({ id: 'shown', name: 'Shown', rank: 3, ink, ...at, style: 'ring' });
  }
  const reach = series.flatMap((one) => Array.from(one.x));
  return {
    title: `The least error found against ${byCost ? 'cost' : 'the number of sensors'}`,
    x: {
      label: byCost ? 'Cost' : 'Sensors',
      whole: !byCost && Math.max(...reach) - Math.min(...reach) <= MOST_TICKS,
    },
    revision: `${name} ${byCost}`,
    panels: [{ title: withUnit(`Least ${name}`, unit), label: '', log: true, series }],
  };
}
