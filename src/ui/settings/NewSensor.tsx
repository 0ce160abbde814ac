import { type JSX, useState } from 'react';
import { sameSlot } from '../../scenario/sensors';
import type { SensorKind } from '../../structure/quantities';
import type { Outline } from '../../studies/present/views/outline';
import { Choice } from '../controls/Choice';
import { sensorName } from '../help/names';
import { placeIn, toggleSensor } from '../state/edits';
import { edit, useScenario } from '../state/study';
import { PositionField } from './PositionField';

/** For a kind or a place that has no slot on the drawing. */
export function NewSensor({ outline: { sensorKinds, drawn } }: { outline: Outline }): JSX.Element {
  const scenario = useScenario();
  const [chosen, setChosen] = useState<SensorKind>();
  const [wanted, setWanted] = useState(Infinity);
  const kind = sensorKinds.find((one) => one === chosen) ?? sensorKinds[0];
  const position = Math.min(wanted, drawn[drawn.length - 1]);
  const slot = { kind, ...placeIn(scenario, position) };
  return (
    <>
      <Choice
        label="New sensor"
        value={kind}
        options={sensorKinds.map((one) => [one, sensorName(one)])}
        onChange={setChosen}
      />
      <PositionField<number> label="Its place" value={position} onChange={setWanted} />
      <button
        className="wide"
        disabled={scenario.sensors.some((sensor) => sameSlot(sensor, slot))}
        onClick={() => edit((draft) => toggleSensor(draft, kind, position))}
      >
        Add the sensor
      </button>
    </>
  );
}
