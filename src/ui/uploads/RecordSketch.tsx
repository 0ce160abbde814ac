import type { JSX } from 'react';
import { peak } from '../../linalg/vector';
import type { SetChannel } from './record-set';

const [WIDTH, HEIGHT] = [600, 100];

/** `crop` is the part that is kept, in samples. */
export function RecordSketch({
  channel,
  crop,
}: {
  channel: SetChannel;
  crop: [number, number];
}): JSX.Element {
  const across = (sample: number): number =>
    (WIDTH * Math.min(sample, channel.samples)) / channel.samples;
  const size = peak(channel.sketch.map(([, value]) => value)) || 1;
  const points = channel.sketch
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
