import type { JSX } from 'react';
import type { Snapshot } from '../../../workers/events';
import { peak, range } from '../../linalg/vector';
import { rowAt } from '../../studies/prepare/clock';
import { MARGIN } from '../charts/to-plotly';

const COLUMNS = 600;

interface EnvelopeProps {
  envelope: number[];
  clock: Pick<Snapshot, 'start' | 'step'>;
  /** The times that the chart above it shows. */
  span: [number, number];
  colour: string;
}

/** A strip on the time axis of the chart above it. Each column keeps its peak, so no hit is lost. */
export function Envelope({ envelope, clock, span, colour }: EnvelopeProps): JSX.Element {
  const top = peak(envelope);
  const rowOf = (column: number): number =>
    Math.max(0, Math.round(rowAt(clock, span[0] + ((span[1] - span[0]) * column) / COLUMNS)));
  const outline = range(COLUMNS).map((column) => {
    const first = rowOf(column);
    const height = peak(envelope.slice(first, Math.max(first + 1, rowOf(column + 1)))) / top;
    return `V${(1 - height).toFixed(3)}h1`;
  });
  return (
    <figure className="envelope" style={{ marginLeft: MARGIN.l, marginRight: MARGIN.r }}>
      <svg
        viewBox={`0 0 ${COLUMNS} 1`}
        preserveAspectRatio="none"
        role="img"
        aria-label="The envelope"
      >
        <path d={`M0 1${outline.join('')}V1`} style={{ fill: colour, stroke: colour }} />
      </svg>
      <figcaption>
        The envelope: how freely the load was allowed to change, at each time of the chart.
      </figcaption>
    </figure>
  );
}
