import type { JSX } from 'react';
import type { Sensor } from '../../scenario/schema';
import { layoutName, withFrame } from '../../scenario/sensors';
import { MOTIONS, QUANTITIES } from '../../structure/quantities';
import { Check } from '../controls/Check';
import { Choice, optionsOf } from '../controls/Choice';
import { Guarded } from '../controls/Guarded';
import { NumberField } from '../controls/NumberField';
import { figure, Table } from '../controls/Table';
import { sentenceCase } from '../controls/text';
import { useResults } from '../state/results';
import { edit, useScenario } from '../state/study';

export const FRAMES: Record<NonNullable<Sensor['frame']>, string> = {
  absolute: 'Absolute, as real ones do',
  relative: 'Relative to the ground, as in the paper',
};

function NoiseFields(): JSX.Element {
  const { noise, measurements } = useScenario();
  const setLevel = (kind: Sensor['kind'], level: number | undefined): boolean =>
    edit(
      (draft) =>
        (draft.noise.levels = Object.fromEntries(
          Object.entries({ ...noise.levels, [kind]: level }).filter(([, value]) => value),
        )),
    );
  return (
    <>
      {!measurements && (
        <NumberField
          wide
          label="Seed of the noise"
          help="The same seed always gives the same numbers."
          whole
          least={0}
          value={noise.seed}
          onChange={(seed) => edit((draft) => (draft.noise.seed = seed))}
        />
      )}
      {MOTIONS.map((kind) => (
        <NumberField
          key={kind}
          wide
          optional
          label={`${sentenceCase(kind)} noise`}
          unit={QUANTITIES[kind].unit}
          help={
            kind === 'acceleration'
              ? "A datasheet's RMS noise, for every sensor of its kind."
              : undefined
          }
          above={0}
          placeholder={measurements ? 'from the likelihood' : 'the percentage'}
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
  const used = sensors.filter(({ holdOut }) => !holdOut);
  return (
    <Table label="Sensors" head={['Sensor', 'Noise (SI)', 'Hold out']}>
      {sensors.map((sensor, i) => (
        <tr key={i}>
          <th scope="row">{layoutName([sensor])}</th>
          <td>{figure(levels?.[used.indexOf(sensor)])}</td>
          <td>
            <Check
              bare
              label={`Hold out ${layoutName([sensor])}`}
              checked={sensor.holdOut}
              onChange={(held) => edit((draft) => (draft.sensors[i].holdOut = held || undefined))}
            />
          </td>
        </tr>
      ))}
    </Table>
  );
}

export function SensorSettings(): JSX.Element {
  const accelerometer = useScenario().sensors.find(({ kind }) => kind === 'acceleration');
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
        </div>
      </Guarded>
      <Guarded part="noise">
        <NoiseFields />
      </Guarded>
    </div>
  );
}
