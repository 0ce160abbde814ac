import type { Snapshot } from '../../../workers/events';
import { mean, peak } from '../../linalg/vector';
import { estimatorLabels } from '../../studies/present/labels';
import type { Track } from '../../studies/present/views/tracks';
import { sentenceCase } from '../controls/text';
import type { Panel, Series } from './figure';
import { inkOf, TRUTH_INK } from './palette';

/** The worst method is drawn first and the truth last, so that a wild one hides nothing. */
export function panelOf(
  { scenario, results }: Snapshot,
  { title, unit, traces, ofErrors }: Track,
  style?: Series['style'],
): Panel {
  const labels = estimatorLabels(scenario.estimators);
  const depth = (source: number | 'reference'): number => {
    const result = source === 'reference' ? undefined : results[source];
    return result && 'parameters' in result ? (result.errors?.total ?? Number(source)) : -1;
  };
  const series = traces
    .toSorted((a, b) => depth(b.source) - depth(a.source))
    .map(({ source, ...trace }) =>
      source === 'reference'
        ? { ...trace, style, name: scenario.measurements ? 'recorded' : 'truth', ink: TRUTH_INK }
        : {
            ...trace,
            style,
            centred: ofErrors,
            name: labels[source],
            ink: inkOf(scenario.estimators[source]),
          },
    );
  return { title: sentenceCase(title), label: unit, series };
}

export const withoutBands = (panel: Panel): Panel => ({
  ...panel,
  series: panel.series.map((one) => ({ ...one, deviation: undefined })),
});

type Extent = [low: number, high: number];

/** Shares of the scaled extent: the room around it, and the excess at which a series is drawn faint. */
const [HEADROOM, WILD] = [0.2, 0.6];
const READABLE_RATIO = 8;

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

function scaledTo(panel: Panel, extents: Extent[], [low, high]: Extent = [0, 0]): Scaled {
  if (low === high) return { panel, offScale: [] };
  const room = HEADROOM * (high - low);
  const exceeds = (i: number, margin: number): boolean =>
    extents[i][0] < low - margin || extents[i][1] > high + margin;
  // A band that is mostly taller than the panel would only tint it.
  const floods = ({ deviation }: Series): boolean =>
    deviation !== undefined && 2 * mean(deviation) > high - low;
  const isWild = (i: number): boolean => exceeds(i, WILD * (high - low));
  const hasTame = panel.series.some(({ ink }, i) => ink !== TRUTH_INK && !isWild(i));
  const series = panel.series.map((one, i) => ({
    ...one,
    faint: hasTame && isWild(i),
    bandHidden: floods(one),
  }));
  return {
    panel: { ...panel, series, range: [low - room, high + room] },
    offScale: panel.series.flatMap((one, i) => {
      if (exceeds(i, room)) return one.name;
      return floods(one) ? `the band of ${one.name}` : [];
    }),
  };
}

const calmestFirst = (extents: Extent[]): Extent[] => extents.toSorted((a, b) => peak(a) - peak(b));

/** Without a truth, it scales to the calmest estimate. */
export function scaledToTruth(panel: Panel, zoom?: Extent): Scaled {
  const extents = panel.series.map((one) => extent(one, zoom));
  const truth = panel.series.findIndex(({ ink }) => ink === TRUTH_INK);
  return scaledTo(panel, extents, extents[truth] ?? calmestFirst(extents)[0]);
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
