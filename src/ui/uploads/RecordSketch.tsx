import type { JSX } from 'react';
import { peak } from '../../linalg/vector';
import type { ChannelSummary } from '../../studies/present/inspect';

const [WIDTH, HEIGHT] = [600, 100];

/** `crop` is the part that is kept, in samples. */
export function RecordSketch({
  channel,
  sketch,
  crop,
}: {
  channel: ChannelSummary;
  sketch: [number, number][];
  crop: [number, number];
}): JSX.Element {
  const across = (sample: number): number =>
    (WIDTH * Math.min(sample, channel.samples)) / channel.samples;
  const size = peak(sketch.map(([, value]) => value)) || 1;
  const points = sketch
    .filter(([, value]) => Number.isFinite(value))
    .map(([sample, value]) => `${across(sample)},${(HEIGHT / 2) * (1 - (0.95 * value) / size)}`);
  return (
    <svg
      className="record-sketch"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      preserveAspectRatio="none"
      role="img"
      aria-label={`Preview of ${channel.name}`}
    >
      <rect
        x={across(crop[0])}
        width={Math.max(0, across(crop[1]) - across(crop[0]))}
        height={HEIGHT}
      />
      <polyline points={points.join(' ')} />
    </svg>
  );
}
