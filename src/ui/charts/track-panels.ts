import type { Snapshot } from '../../../workers/events';
import { peak } from '../../linalg/vector';
import { estimatorLabels } from '../../studies/labels';
import type { Track } from '../../studies/views/tracks';
import { sentenceCase } from '../controls/text';
import type { Panel, Series } from './figure';
import { inkOf, TRUTH_INK } from './palette';

/** The worst method is drawn first and the truth last, so that a wild one hides nothing. */
export function panelOf(
  { scenario, results }: Snapshot,
  { title, unit, traces }: Track,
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
        : { ...trace, style, name: labels[source], ink: inkOf(scenario.estimators[source]) },
    );
  return { title: sentenceCase(title), label: unit, series };
}

export const withoutBands = (panel: Panel): Panel => ({
  ...panel,
  series: panel.series.map((one) => ({ ...one, deviation: undefined })),
});

const HEADROOM = 0.2;

function extent({ x, y }: Series, zoom?: [number, number]): [number, number] {
  let [low, high] = [0, 0];
  for (let i = 0; i < y.length; i++) {
    if (zoom && (x[i] < zoom[0] || x[i] > zoom[1])) continue;
    [low, high] = [Math.min(low, y[i] || 0), Math.max(high, y[i] || 0)];
  }
  return [low, high];
}

/** Scales to the truth, or without one to the calmest estimate, and names what is then off the scale. */
export function scaledToTruth(
  panel: Panel,
  zoom?: [number, number],
): { panel: Panel; offScale: string[] } {
  const extents = panel.series.map((one) => extent(one, zoom));
  const truth = panel.series.findIndex(({ ink }) => ink === TRUTH_INK);
  const [low, high] = extents[truth] ?? extents.toSorted((a, b) => peak(a) - peak(b))[0] ?? [0, 0];
  if (low === high) return { panel, offScale: [] };
  const room = HEADROOM * (high - low);
  const offScale = panel.series
    .filter((_, i) => extents[i][0] < low - room || extents[i][1] > high + room)
    .map(({ name }) => name);
  return { panel: { ...panel, range: [low - room, high + room] }, offScale };
}
