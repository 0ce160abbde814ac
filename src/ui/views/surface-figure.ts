import { range } from '../../linalg/vector';
import type { Estimator } from '../../scenario/schema';
import { PARAMETER_SYMBOLS } from '../../studies/present/labels';
import type { Surface, SurfacePoint } from '../../studies/run/surface';
import type { Figure, HeatMap } from '../charts/figure';
import { inkOf } from '../charts/palette';
import { methodName, theMethod } from '../help/names';

/** Decades of score above the best that the colours tell apart. */
const COLOUR_DECADES = { truth: 1.5, likelihood: 4.5 };
const SCORE_LABELS = { truth: 'Σδ', likelihood: '1 + loss of log-likelihood' };

const tenths = (value: number): number => Math.round(10 * Math.log10(value));

export interface SurfaceFigure {
  figure: Figure;
  /** The point that was tried at, or nearest to, a place on the chart. */
  pointAt(x: number, y: number): SurfacePoint | undefined;
}

/** Each point paints a square as wide as its spacing, finer and better ones on top. */
function paint(points: SurfacePoint[]): {
  xs: number[];
  ys: number[];
  owners: (SurfacePoint | undefined)[][];
} {
  const [xs, ys] = [0, 1].map((axis) => {
    const places = points.map(({ values }) => tenths(values[axis]));
    return range(Math.max(...places) - Math.min(...places) + 1, Math.min(...places));
  });
  const owners = ys.map(() => new Array<SurfacePoint | undefined>(xs.length).fill(undefined));
  const order = points.toSorted(
    (a, b) =>
      b.spacing - a.spacing || (b.score ?? Number.MAX_VALUE) - (a.score ?? Number.MAX_VALUE),
  );
  for (const point of order) {
    const [column, row, half] = [
      tenths(point.values[0]) - xs[0],
      tenths(point.values[1]) - ys[0],
      Math.floor(5 * point.spacing),
    ];
    for (const owner of owners.slice(Math.max(0, row - half), row + half + 1))
      owner.fill(point, Math.max(0, column - half), column + half + 1);
  }
  return { xs, ys, owners };
}

/** A curve for one parameter, and a heat map of the first two for more. */
export function surfaceFigure(
  { axes, points, objective }: Surface,
  estimator: Estimator,
): SurfaceFigure {
  const title = `Tuning of ${theMethod(methodName(estimator))}`;
  const [best] = points
    .filter(({ score }) => score !== null)
    .sort((a, b) => Number(a.score) - Number(b.score));
  const height = (point?: SurfacePoint): number | null => {
    if (!point || point.score === null) return null;
    return objective === 'truth' ? point.score : 1 + point.score - Number(best.score);
  };
  const names = axes.map((name) => `log₁₀ ${PARAMETER_SYMBOLS[name]}`);
  const place = ({ values }: SurfacePoint, axis: number): number => tenths(values[axis]) / 10;
  const ink = inkOf(estimator);
  const frame = { title, x: { label: names[0] } };
  if (!best)
    return { figure: { ...frame, panels: [{ label: '', series: [] }] }, pointAt: () => undefined };

  if (axes.length === 1) {
    const sorted = points.toSorted((a, b) => a.values[0] - b.values[0]);
    const series = [
      { name: 'Best', ink, x: [place(best, 0)], y: [height(best)], style: 'points' as const },
      {
        name: methodName(estimator),
        ink,
        x: sorted.map((point) => place(point, 0)),
        y: sorted.map(height),
        style: 'marked' as const,
      },
    ];
    return {
      figure: { ...frame, panels: [{ label: SCORE_LABELS[objective], log: true, series }] },
      pointAt: (x) => sorted.find((point) => place(point, 0) === x),
    };
  }

  const { xs, ys, owners } = paint(points);
  const shade = (point?: SurfacePoint): number | null => {
    const value = height(point);
    return value === null ? null : Math.log10(value);
  };
  const heatMap: HeatMap = {
    label: `log₁₀ (${SCORE_LABELS[objective]})`,
    x: xs.map((value) => value / 10),
    y: ys.map((value) => value / 10),
    values: owners.map((row) => row.map(shade)),
    samples: points.map((point) => [place(point, 0), place(point, 1), shade(point)]),
    range: [Number(shade(best)), Number(shade(best)) + COLOUR_DECADES[objective]],
  };
  const series = [
    { name: 'Best', ink, x: [place(best, 0)], y: [place(best, 1)], style: 'points' as const },
  ];
  return {
    figure: { ...frame, panels: [{ label: names[1], series }], heatMap },
    pointAt: (x, y) => owners[Math.round(10 * y) - ys[0]]?.[Math.round(10 * x) - xs[0]],
  };
}
