import type { JSX } from 'react';
import { InputError } from '../../errors';
import type { Sensor } from '../../scenario/schema';
import { slotName } from '../../scenario/sensors';
import { hasFace } from '../../structure/quantities';
import { Check } from '../controls/Check';
import { Fold } from '../controls/Fold';
import { NumberField } from '../controls/NumberField';
import { TextField } from '../controls/TextField';
import { bendingPlanes } from '../places/choices';
import { MemberFields } from '../places/MemberFields';
import { usePlaces } from '../state/places';
import { edit, useScenario } from '../state/study';
import { FACE_HELP, FaceChoice } from './FaceChoice';
import './sensor-details.css';

const MEMBER_HELP =
  'At its centre, a gauge reads how a member stretches. On a face, it reads the bending too.';
const COLUMN_HELP =
  'The scale multiplies the column: −1 mends a sensor that is mounted backwards. The delay is how late the column is.';

function OneSensor({ index }: { index: number }): JSX.Element {
  const { sensors, measurements } = useScenario();
  const sensor = sensors[index];
  const set = (fields: Partial<Sensor>): boolean =>
    edit((draft) => Object.assign(draft.sensors[index], fields));
  const setScale = (scale: number | undefined): void => {
    if (scale === 0) throw new InputError('Enter a number other than 0.');
    set({ scale });
  };
  return (
    <fieldset className="sensor-details">
      <legend className="long-name">
        {slotName(sensor)}
        {measurements && <span className="unit">, column {sensor.column}</span>}
      </legend>
      <TextField
        label="Name"
        value={sensor.name ?? ''}
        onCommit={(name) => set({ name: name || undefined })}
      />
      {sensor.member !== undefined && (
        <MemberFields
          use={sensor.kind}
          value={sensor}
          onChange={({ along, face, weak }) => set({ along, face, weak })}
        />
      )}
      {hasFace(sensor.kind) && sensor.member === undefined && (
        <FaceChoice label="Face" value={sensor.face} onChange={(face) => set({ face })} />
      )}
      {measurements && (
        <>
          <NumberField
            optional
            label="Scale"
            placeholder="1"
            value={sensor.scale}
            onChange={setScale}
          />
          <NumberField
            optional
            label="Delay"
            unit="s"
            placeholder="0"
            value={sensor.delay}
            onChange={(delay) => set({ delay })}
          />
          {sensor.asRecorded && (
            <Check
              checked
              label="Keep samples that look faulty"
              onChange={() => set({ asRecorded: undefined })}
            />
          )}
        </>
      )}
    </fieldset>
  );
}

/** What few studies need of a sensor, folded away. */
export function SensorDetails(): JSX.Element {
  const { sensors, measurements } = useScenario();
  const places = usePlaces();
  const faces = sensors.some((one) =>
    places.wireframe ? bendingPlanes(places, one.kind, one).length > 0 : hasFace(one.kind),
  );
  const title = measurements
    ? `Names${faces ? ', faces' : ''}, scales and delays`
    : `Names${faces ? ' and faces' : ''}`;
  return (
    <Fold title={title}>
      {sensors.map((_, i) => (
        <OneSensor key={i} index={i} />
      ))}
      {faces && <p className="help">{places.wireframe ? MEMBER_HELP : FACE_HELP}</p>}
      {measurements && <p className="help">{COLUMN_HELP}</p>}
    </Fold>
  );
}
