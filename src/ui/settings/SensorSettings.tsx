import { Fragment, type JSX } from 'react';
import type { Sensor } from '../../scenario/schema';
import { sensorLabel, withFrame } from '../../scenario/sensors';
import { QUANTITIES, SENSOR_KINDS } from '../../structure/quantities';
import { Check } from '../controls/Check';
import { Choice, optionsOf } from '../controls/Choice';
import { Guarded } from '../controls/Guarded';
import { IconButton } from '../controls/Icon';
import { NumberField } from '../controls/NumberField';
import { figure, REMOVE_HEAD, Table } from '../controls/Table';
import { sentenceCase } from '../controls/text';
import { Term } from '../help/Term';
import { useFindings, useResults } from '../state/results';
import { edit, useScenario } from '../state/study';
import { NewSensor } from './NewSensor';
import { SensorDetails } from './SensorDetails';

export const FRAMES: Record<NonNullable<Sensor['frame']>, string> = {
  absolute: 'Absolute, as real ones do',
  relative: 'Relative to the ground, as in the paper',
};

function NoiseFields(): JSX.Element {
  const { noise, measurements, sensors } = useScenario();
  const kinds = SENSOR_KINDS.filter(
    (kind) => noise.levels?.[kind] ?? sensors.some((one) => one.kind === kind),
  );
  const setLevel = (kind: Sensor['kind'], level: number | undefined): boolean =>
    edit((draft) => {
      draft.noise.levels = Object.fromEntries(
        Object.entries({ ...noise.levels, [kind]: level }).filter(([, value]) => value),
      );
      if (!level || measurements) return;
      // The noise that a sensor was bought with would override it.
      for (const sensor of draft.sensors.filter((one) => one.kind === kind)) {
        delete sensor.noise;
        delete sensor.instrument;
      }
    });
  const placeholderOf = (kind: Sensor['kind']): string => {
    if (measurements) return 'from the likelihood';
    const haveOwn = sensors.every((one) => one.kind !== kind || one.noise !== undefined);
    return haveOwn ? "each sensor's own" : 'the percentage';
  };
  return (
    <>
      {!measurements && (
        <NumberField
          wide
          label="Seed of the noise"
          term="seed"
          help="The same seed always gives the same numbers."
          whole
          least={0}
          value={noise.seed}
          onChange={(seed) => edit((draft) => (draft.noise.seed = seed))}
        />
      )}
      {kinds.map((kind, i) => (
        <NumberField
          key={kind}
          wide
          optional
          label={`${sentenceCase(QUANTITIES[kind].name)} noise`}
          unit={QUANTITIES[kind].unit}
          help={
            i === kinds.length - 1
              ? "A datasheet's RMS noise, for every sensor of its kind."
              : undefined
          }
          above={0}
          placeholder={placeholderOf(kind)}
          value={noise.levels?.[kind]}
          onChange={(level) => setLevel(kind, level)}
        />
      ))}
    </>
  );
}

function SensorTable(): JSX.Element {
  const { sensors } = useScenario();
  const levels = useResults(({ snapshot, current }) =>
    current ? snapshot?.noiseLevels : undefined,
  );
  const dead = useFindings().flatMap(({ sensor, leftOut }) => (leftOut ? sensor - 1 : []));
  const used = sensors.filter(({ holdOut }, i) => !holdOut && !dead.includes(i));
  return (
    <Table
      label="Sensors"
      numeric={[1]}
      head={['Sensor', 'Noise (SI)', <Term of="heldOut">Hold out</Term>, REMOVE_HEAD]}
    >
      {sensors.map((sensor, i) => (
        <tr key={i}>
          <th scope="row" className="long-name">
            {sensorLabel(sensor)
              .split(/(?=\/)/)
              .map((part, j) => (
                <Fragment key={j}>
                  <wbr />
                  {part}
                </Fragment>
              ))}
          </th>
          <td className="number">{figure(levels?.[used.indexOf(sensor)])}</td>
          <td>
            <Check
              bare
              label={`Hold out ${sensorLabel(sensor)}`}
              checked={sensor.holdOut}
              onChange={(held) => edit((draft) => (draft.sensors[i].holdOut = held || undefined))}
            />
          </td>
          <td>
            <IconButton
              icon="close"
              label={`Remove ${sensorLabel(sensor)}`}
              onClick={() => edit((draft) => draft.sensors.splice(i, 1))}
            />
          </td>
        </tr>
      ))}
    </Table>
  );
}

export default function SensorSettings(): JSX.Element {
  const { sensors, measurements } = useScenario();
  const outline = useResults((state) => state.outline);
  const accelerometer = sensors.find(({ kind }) => kind === 'acceleration');
  const setFrame = (frame: Sensor['frame']): boolean =>
    edit(
      (draft) =>
        (draft.sensors = draft.sensors.map((sensor) =>
          sensor.kind === 'acceleration' ? { ...sensor, frame } : sensor,
        )),
    );
  return (
    <div className="fields">
      <Guarded part="structure">
        {accelerometer && (
          <Choice
            wide
            label="Accelerometers read"
            help="It matters only under ground motion."
            value={withFrame(accelerometer).frame ?? 'absolute'}
            options={optionsOf(FRAMES)}
            onChange={setFrame}
          />
        )}
        <div className="wide">
          <SensorTable />
          {sensors.length > 0 && <SensorDetails />}
        </div>
        {outline && !measurements && <NewSensor outline={outline} />}
      </Guarded>
      <Guarded part="noise">
        <NoiseFields />
      </Guarded>
    </div>
  );
}
