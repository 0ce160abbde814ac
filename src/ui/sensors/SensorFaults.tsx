import type { JSX } from 'react';
import type { Sensor } from '../../scenario/schema';
import { sensorLabel } from '../../scenario/sensors';
import type { SensorFinding } from '../../studies/sensor-check/finding';
import { Fold } from '../controls/Fold';
import { Guarded } from '../controls/Guarded';
import { edit, useScenario } from '../state/study';

/** More would push the charts out of sight. */
const MOST_IN_SIGHT = 2;

const CURES: Partial<Record<SensorFinding['fault'], string>> = {
  reversed: 'Reverse',
  gain: 'Rescale',
  late: 'Shift',
};

function Fault({ sensor, fault, message, cure, samples }: SensorFinding): JSX.Element {
  const { sensors } = useScenario();
  const index = sensor - 1;
  const name = sensorLabel(sensors[index]);
  const set = (fields: Partial<Sensor>): boolean =>
    edit((draft) => Object.assign(draft.sensors[index], fields));
  const hasOthers = sensors.some(({ holdOut }, i) => i !== index && !holdOut);
  return (
    <div className="notice" role="status" aria-label="Sensor check">
      <p>{message}</p>
      <Guarded part="settings">
        {cure && (
          <button className="primary" onClick={() => set(cure)}>
            {CURES[fault]} {name}
          </button>
        )}
        {samples && (
          <button onClick={() => set({ asRecorded: true })}>
            Keep {samples > 1 ? 'the samples' : 'it'}
          </button>
        )}
        {!cure && hasOthers && (
          <button
            className={samples ? undefined : 'primary'}
            onClick={() => edit((draft) => draft.sensors.splice(index, 1))}
          >
            Remove {name}
          </button>
        )}
      </Guarded>
    </div>
  );
}

/** Goes above the chart: each faulty sensor, and its cure. The findings must be of the open scenario. */
export default function SensorFaults({ findings }: { findings: SensorFinding[] }): JSX.Element {
  const faults = findings.map((one) => <Fault key={`${one.sensor} ${one.fault}`} {...one} />);
  if (faults.length <= MOST_IN_SIGHT + 1) return <>{faults}</>;
  return (
    <>
      {faults.slice(0, MOST_IN_SIGHT)}
      <Fold title={`${faults.length - MOST_IN_SIGHT} more faults of sensors`}>
        {faults.slice(MOST_IN_SIGHT)}
      </Fold>
    </>
  );
}
