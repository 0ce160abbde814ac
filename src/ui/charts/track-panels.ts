import type { Snapshot } from '../../../workers/events';
import { mean, peak } from '../../linalg/vector';
import { estimatorLabels } from '../../studies/present/labels';
import type { Trace, Track } from '../../studies/present/views/signals';
import { sentenceCase } from '../controls/text';
import { methodNames } from '../help/names';
import type { Panel, Series } from './figure';
import { FAULT_INK, inkOf, MUTED_INK, PALE_INK } from './palette';

/** The truth comes first and the front estimate last, so that it is drawn on top. */
export function panelOf(
  { scenario, front }: Snapshot,
  { title, unit, traces, ofErrors }: Track,
  style?: Series['style'],
): Panel {
  const [labels, names] = [estimatorLabels(scenario.estimators), methodNames(scenario.estimators)];
  const depth = ({ source }: Trace): number =>
    source === 'reference' ? 0 : source === front ? 2 : 1;
  const series = traces
    .toSorted((a, b) => depth(a) - depth(b))
    .map(({ source, x, y, deviation }): Series => {
      const curve = { x, y, deviation };
      if (source === 'reference') {
        const id = scenario.measurements ? 'recorded' : 'truth';
        return { ...curve, id, name: sentenceCase(id), role: 'truth', rank: -1, ink: PALE_INK };
      }
      return {
        ...curve,
        style,
        centred: ofErrors,
        id: labels[source],
        name: names[source],
        rank: source,
        ink: inkOf(scenario.estimators[source]),
      };
    });
  return { title: sentenceCase(title), label: unit, series };
}

/** Every estimate but the front one goes behind the truth, so that lines never merge. */
export function withOneInFront(panel: Panel, front: number | undefined): Panel {
  const series = panel.series.map((one): Series => ({
    ...one,
    role: one.role ?? (one.rank === front ? 'front' : 'behind'),
  }));
  const layer = ({ role = 'front' }: Series): number => ['behind', 'truth', 'front'].indexOf(role);
  return { ...panel, series: series.sort((a, b) => layer(a) - layer(b)) };
}

export function readingsPanel({ title, traces }: Track): Panel {
  const series = traces.map(({ x, y, name = '', unit, faulty, takenOut }) => ({
    x,
    y,
    name,
    unit,
    flagged: takenOut,
    ink: faulty && !takenOut ? FAULT_INK : MUTED_INK,
  }));
  return { title, label: '', stacked: true, series };
}

export const withoutBands = (panel: Panel): Panel => ({
  ...panel,
  series: panel.series.map((one) => ({ ...one, deviation: undefined })),
});

type Extent = [low: number, high: number];

/** Shares of the scaled extent: the room around it, and the mean jump at which a line would fill the panel. */
const [HEADROOM, JAGGED] = [0.15, 0.12];
const MOST_DOTS = 280;
const [READABLE_RATIO, FRONT_RATIO] = [8, 2];

function extent({ x, y }: Series, zoom?: Extent): Extent {
  let [low, high] = [0, 0];
  for (let i = 0; i < y.length; i++) {
    if (zoom && (x[i] < zoom[0] || x[i] > zoom[1])) continue;
    [low, high] = [Math.min(low, y[i] || 0), Math.max(high, y[i] || 0)];
  }
  return [low, high];
}

interface Scaled {
  panel: Panel;
  /** The names of the series that leave the scale. */
  offScale: string[];
}

function meanJump({ y }: Series): number {
  let total = 0;
  for (let i = 1; i < y.length; i++) total += Math.abs(Number(y[i]) - Number(y[i - 1])) || 0;
  return total / y.length;
}

/** An odd stride, because a thinned history goes by turns to a low and a high. */
function dotted(series: Series): Series {
  const stride = Math.ceil(series.x.length / MOST_DOTS) | 1;
  const some = <T>(values: ArrayLike<T>): T[] =>
    Array.from(values).filter((_, i) => i % stride === 0);
  const { x, y, deviation } = series;
  return {
    ...series,
    style: 'dots',
    x: some(x),
    y: some(y),
    deviation: deviation && some(deviation),
  };
}

function scaledTo(panel: Panel, extents: Extent[], [low, high]: Extent = [0, 0]): Scaled {
  if (low === high) return { panel, offScale: [] };
  const room = HEADROOM * (high - low);
  const exceeds = (i: number): boolean => extents[i][0] < low - room || extents[i][1] > high + room;
  // A band that is mostly taller than the panel would only tint it.
  const floods = ({ deviation, role }: Series): boolean =>
    role !== 'behind' && deviation !== undefined && 2 * mean(deviation) > high - low;
  // A line that swings across the panel at every sample would paint a solid block. In front it is
  // drawn as dots, and behind it is left out.
  const truth = panel.series.find(({ role }) => role === 'truth');
  const isWild = (one: Series, i: number): boolean =>
    meanJump(one) > JAGGED * (high - low) &&
    (truth ? meanJump(one) > 2 * meanJump(truth) : exceeds(i));
  const series = panel.series.map((one, i) => ({
    ...(!isWild(one, i) ? one : one.role === 'behind' ? { ...one, hidden: true } : dotted(one)),
    bandHidden: floods(one),
  }));
  return {
    panel: { ...panel, series, range: [low - room, high + room] },
    offScale: series.flatMap((one, i) => {
      if (one.hidden) return [];
      if (exceeds(i)) return one.name;
      return floods(one) ? `${one.name}'s band` : [];
    }),
  };
}

const calmestFirst = (extents: Extent[]): Extent[] => extents.toSorted((a, b) => peak(a) - peak(b));

/** Widened to hold the front estimate, unless that would flatten the rest. */
function withFront({ series }: Panel, extents: Extent[], [low, high]: Extent): Extent {
  const front = extents[series.findIndex(({ role }) => role === 'front')];
  if (!front || peak(front) > FRONT_RATIO * peak([low, high])) return [low, high];
  return [Math.min(low, front[0]), Math.max(high, front[1])];
}

/** Without a truth, it scales to the calmest estimate. */
export function scaledToTruth(panel: Panel, zoom?: Extent): Scaled {
  const extents = panel.series.map((one) => extent(one, zoom));
  const truth = panel.series.findIndex(({ role }) => role === 'truth');
  const scale = extents[truth] ?? calmestFirst(extents)[0];
  return scaledTo(panel, extents, scale && withFront(panel, extents, scale));
}

/** Scales to the largest error that still leaves the smallest one readable. */
export function scaledToErrors(panel: Panel, zoom?: Extent): Scaled {
  const extents = panel.series.map((one) => extent(one, zoom));
  const sizes = calmestFirst(extents)
    .map((one) => peak(one))
    .filter((size) => size > 0);
  const size = sizes.findLast((one) => one <= READABLE_RATIO * sizes[0]) ?? 0;
  return scaledTo(panel, extents, [-size, size]);
}
