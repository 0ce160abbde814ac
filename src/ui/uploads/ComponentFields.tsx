import type { JSX } from 'react';
import { type Axis, directionKey } from '../../structure/direction';
import { Choice } from '../controls/Choice';
import { DirectionField } from '../places/DirectionField';
import type { Component } from './components';

/** Which channel shakes the ground in each direction, or in which direction a lone channel does. */
export function ComponentFields({
  axes,
  names,
  value,
  onChange,
}: {
  axes: readonly Axis[];
  /** Of the channels that may hold an acceleration, by their indices. */
  names: Map<number, string>;
  value: Component[];
  /** `shown` is the channel that was chosen, if one was. */
  onChange(components: Component[], shown?: number): void;
}): JSX.Element {
  const used = value.filter(({ channel }) => channel >= 0);
  if (names.size === 1 && used.length === 1) {
    return (
      <DirectionField
        label="Direction"
        axes={axes}
        value={used[0].direction}
        onChange={(direction = axes[0]) => onChange([{ ...used[0], direction }])}
      />
    );
  }
  return (
    <fieldset className="components">
      <legend className="unseen">The ground's motion</legend>
      {value.map(({ direction, channel }, i) => (
        <Choice
          key={i}
          label={`Ground in ${directionKey(direction)}`}
          value={channel}
          options={[[-1, 'No channel'], ...names]}
          onChange={(chosen) =>
            onChange(value.with(i, { direction, channel: chosen }), chosen < 0 ? undefined : chosen)
          }
        />
      ))}
    </fieldset>
  );
}
