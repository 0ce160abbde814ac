// The three charts of an output: over time, over the structure, and as fatigue cycles.
import type { OutputSpec } from '../../scenario/schema';
import type { RangeHistogram } from '../../signals/rainflow';
import { boundsOf } from '../../structure/geometry';
import { QUANTITIES } from '../../structure/quantities';
import type { Trace, Track } from '../../studies/present/views/signals';
import type { OutputResult } from '../../studies/scoring/outputs';
import type { Figure, Panel, Series } from '../charts/figure';
import { MUTED_INK } from '../charts/palette';
import { panelOf, scaledToTruth, withOneInFront } from '../charts/track-panels';
import { spanOf } from '../state/results';
import type { ResultsProps } from '../views/props';
import { shownUnit } from './units';

export interface Charted extends ResultsProps {
  output: OutputSpec;
  index: number;
}

type Curve = Pick<Trace, 'x' | 'y' | 'deviation'>;

const scaled = (values: ArrayLike<number>, factor: number = 1): Float64Array =>
  Float64Array.from(values, (value) => value * factor);

/** The truth, which every method's result repeats, and then each method. */
function tracesOf(
  { snapshot, index }: Charted,
  curves: (result: OutputResult) => { estimate?: Curve; truth?: Curve },
): Trace[] {
  const found = snapshot.outputs.map((results) => results && curves(results[index]));
  const truth = (found[snapshot.front ?? 0] ?? found.find(Boolean))?.truth;
  return [
    ...(truth ? [{ source: 'reference' as const, ...truth }] : []),
    ...found.flatMap((one, source) => (one?.estimate ? [{ source, ...one.estimate }] : [])),
  ];
}

const inFront = ({ snapshot }: Charted, track: Track): Panel =>
  withOneInFront(panelOf(snapshot, track), snapshot.front);

function withLimit(
  panel: Panel,
  { kind, limit }: OutputSpec,
  [from, to]: number[],
  signs: number[],
): Panel {
  if (limit === undefined) return panel;
  const level = limit * shownUnit(kind).factor;
  const line: Series = {
    name: 'Limit',
    ink: MUTED_INK,
    style: 'dashed',
    rank: Number.MAX_SAFE_INTEGER,
    x: signs.flatMap(() => [from, to, to]),
    y: signs.flatMap((sign) => [sign * level, sign * level, null]),
  };
  return { ...panel, series: [...panel.series, line] };
}

export function historyFigure(charted: Charted): Figure {
  const { snapshot, output } = charted;
  const { unit, factor } = shownUnit(output.kind);
  const span = spanOf(snapshot);
  const panels = snapshot.tracks.map((track) => {
    const traces = track.traces.map((trace) => ({
      ...trace,
      y: scaled(trace.y, factor),
      deviation: trace.deviation && scaled(trace.deviation, factor),
    }));
    const { panel } = scaledToTruth(
      inFront(charted, { ...track, unit, traces }),
      snapshot.focus.zoom,
    );
    return withLimit(panel, output, span, [1, -1]);
  });
  return {
    title: 'An output over time',
    x: { label: 'Time (s)', range: snapshot.focus.zoom ?? span },
    panels,
  };
}

export function envelopeFigure(charted: Charted): Figure {
  const { outline, output } = charted;
  const { name, ofStorey } = QUANTITIES[output.kind];
  const { unit, factor } = shownUnit(output.kind);
  const traces = tracesOf(charted, ({ envelope }) => {
    if (!envelope) return {};
    const x = scaled(envelope.positions);
    return {
      estimate: {
        x,
        y: scaled(envelope.peaks, factor),
        deviation: scaled(envelope.deviations, factor),
      },
      truth: envelope.truth && { x, y: scaled(envelope.truth, factor) },
    };
  });
  const { panel } = scaledToTruth(
    inFront(charted, { title: `largest ${name} at each place`, unit, traces }),
  );
  const { whole, least, most } = boundsOf(outline);
  const label = !whole
    ? `${outline.line === 'height' ? 'Height' : 'Distance along the beam'} (m)`
    : ofStorey
      ? 'Storey'
      : 'Floor';
  return {
    title: `Envelope of the ${name}`,
    x: { label, whole },
    panels: [withLimit(panel, output, [least, most], [1])],
  };
}

export function cyclesFigure(charted: Charted): Figure {
  const { unit, factor } = shownUnit(charted.output.kind);
  const steps = ({ width, counts }: RangeHistogram): Curve => ({
    x: scaled(
      counts.flatMap((_, i) => [i, i, i + 1, i + 1]),
      width * factor,
    ),
    y: scaled(counts.flatMap((count) => [0, count, count, 0])),
  });
  // Each method has bins of its own, so only the front one is set beside the truth.
  const traces = tracesOf(charted, ({ histogram, truth }) => ({
    estimate: histogram && steps(histogram),
    truth: truth?.histogram && steps(truth.histogram),
  })).filter(({ source }) => source === 'reference' || source === charted.snapshot.front);
  return {
    title: 'Fatigue cycles by their range',
    x: { label: `Range of a cycle${unit && ` (${unit})`}` },
    panels: [inFront(charted, { title: 'cycles, by rainflow counting', unit: 'cycles', traces })],
  };
}
