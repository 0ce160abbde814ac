import type { JSX } from 'react';
import { compareSensors, hasSlot, slotName } from '../../scenario/sensors';
import type { CalibrationSummary } from '../../studies/calibration/summary';
import { edit, useScenario } from '../state/study';

/** A button for each gauge that the fit names. A recording cannot be given one afterwards. */
export function Gauges({ changes = [], unseen }: CalibrationSummary): JSX.Element | null {
  const { sensors, measurements } = useScenario();
  const named = [...changes, unseen].flatMap((found) => found?.sensor ?? []);
  const wanted = named.filter((sensor, i) => !hasSlot([...sensors, ...named.slice(0, i)], sensor));
  if (measurements || wanted.length === 0) return null;
  return (
    <div className="actions start">
      {wanted.map((sensor) => (
        <button
          key={slotName(sensor)}
          onClick={() =>
            edit((draft) => (draft.sensors = [...draft.sensors, sensor].sort(compareSensors)))
          }
        >
          Add a strain gauge on {sensor.member}
        </button>
      ))}
    </div>
  );
}
