import type { JSX } from 'react';
import { range } from '../../linalg/vector';
import { ChanceBar } from '../loads/Chances';
import { SlotGrid } from './SlotGrid';
import { LoadSlot, PointButton, SensorSlots } from './slots';
import { type Pose, usePose } from './use-pose';

/** In the drawing's units: a storey is 1 high, and the frame is 100 wide with its room to sway. */
const COLUMNS = [14, 86];
const SWAY = 12;

function framePaths(
  storeys: number,
  pose: ArrayLike<number> = [],
): { columns: string; slabs: string } {
  const shift = (floor: number): number => SWAY * (pose[floor - 1] ?? 0);
  const level = (floor: number): number => storeys - floor + 0.5;
  const floors = range(storeys, 1);
  // A shear frame's columns meet each slab at a right angle.
  const column = (x: number): string =>
    `M${x} ${level(0)}` +
    floors
      .map(
        (f) =>
          `C${x + shift(f - 1)} ${level(f) + 0.5} ${x + shift(f)} ${level(f) + 0.5} ${x + shift(f)} ${level(f)}`,
      )
      .join('');
  return {
    columns: COLUMNS.map(column).join(''),
    slabs: floors
      .map((f) => `M${COLUMNS[0] - 2 + shift(f)} ${level(f)}H${COLUMNS[1] + 2 + shift(f)}`)
      .join(''),
  };
}

function Frame({ storeys, pose }: { storeys: number; pose: Pose }): JSX.Element {
  const { solid, ghost, ghostColour } = pose;
  const [frame, estimate] = [framePaths(storeys, solid ?? ghost), framePaths(storeys, ghost)];
  return (
    <svg
      className={`frame${ghost ? ' moving' : ''}`}
      viewBox={`0 0 100 ${storeys + 1}`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <path className="columns" d={frame.columns} />
      <path className="slabs" d={frame.slabs} />
      {ghost && (
        <path
          className="ghost"
          d={estimate.columns + estimate.slabs}
          style={{ stroke: ghostColour }}
        />
      )}
      <path className="ground" d={`M0 ${storeys + 0.5}H100`} />
      <path
        className="hatching"
        d={range(14)
          .map((i) => `M${7 * i + 7} ${storeys + 0.5}l-5 0.3`)
          .join('')}
      />
    </svg>
  );
}

/** A frame low enough to show every floor's slots on the drawing. */
export function Building({ storeys }: { storeys: number }): JSX.Element {
  const pose = usePose();
  // The sensors ride on their floors.
  const shift = (floor: number): string =>
    `${SWAY * ((pose.solid ?? pose.ghost)?.[floor - 1] ?? 0)}%`;
  return (
    <SlotGrid className="building">
      <Frame storeys={storeys} pose={pose} />
      {range(storeys, 1)
        .reverse()
        .map((point) => {
          const place = { point, label: `floor ${point}` };
          return (
            <div key={point} className="slot-row" data-position={point}>
              <ChanceBar {...place} />
              <LoadSlot at={point} label={place.label} />
              <PointButton {...place} text={String(point)} />
              <span className="floor" style={{ translate: shift(point) }}>
                <SensorSlots {...place} />
              </span>
            </div>
          );
        })}
    </SlotGrid>
  );
}
