import { type JSX, useState } from 'react';
import { sameSlot, sensorLike } from '../../scenario/sensors';
import { lastPosition, siteAt } from '../../structure/geometry';
import { hasPlace, type SensorKind } from '../../structure/quantities';
import type { Outline } from '../../studies/present/views/outline';
import { Choice } from '../controls/Choice';
import { FieldGroup, GroupButton } from '../controls/FieldGroup';
import { sensorName } from '../help/names';
import { firstTerms, type Terms, WeightsField } from '../outputs/WeightsField';
import { applyLayout } from '../state/edits';
import { edit, useScenario } from '../state/study';
import { PositionField } from './PositionField';

/** For a kind or a place that has no slot on the drawing. */
export function NewSensor({ outline }: { outline: Outline }): JSX.Element {
  const sensorKinds: SensorKind[] = [...outline.sensorKinds, 'combination'];
  const [terms, setTerms] = useState<Terms>();
  const weights = terms ?? firstTerms(outline);
  const scenario = useScenario();
  const [chosen, setChosen] = useState<SensorKind>();
  const [wanted, setWanted] = useState(Infinity);
  const kind = sensorKinds.find((one) => one === chosen) ?? sensorKinds[0];
  const position = Math.min(wanted, lastPosition(outline));
  const slot = hasPlace(kind)
    ? sensorLike(scenario.sensors, kind, siteAt(outline, position))
    : { kind, weights };
  return (
    <FieldGroup>
      <Choice
        label="New sensor"
        value={kind}
        options={sensorKinds.map((one) => [one, sensorName(one)])}
        onChange={setChosen}
      />
      {hasPlace(kind) ? (
        <PositionField<number> label="Its place" value={position} onChange={setWanted} />
      ) : (
        <WeightsField outline={outline} value={weights} onChange={setTerms} />
      )}
      <GroupButton
        className="wide"
        disabled={scenario.sensors.some((sensor) => sameSlot(sensor, slot))}
        onClick={() => edit((draft) => applyLayout(draft, [...draft.sensors, slot]))}
      >
        Add the sensor
      </GroupButton>
    </FieldGroup>
  );
}
