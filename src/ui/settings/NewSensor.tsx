import { type JSX, useState } from 'react';
import { sameSlot, sensorLike } from '../../scenario/sensors';
import { hasPlace, type SensorKind } from '../../structure/quantities';
import type { WeightedSite } from '../../structure/site';
import type { Outline } from '../../studies/present/views/outline';
import { Choice } from '../controls/Choice';
import { FieldGroup, GroupButton } from '../controls/FieldGroup';
import { sensorName } from '../help/names';
import { SiteField } from '../places/SiteField';
import { useNewSite } from '../places/use-new-site';
import { termsOn, WeightsField } from '../places/WeightsField';
import { applyLayout } from '../state/edits';
import { usePlaces } from '../state/places';
import { edit, useScenario } from '../state/study';

/** For a kind or a place that has no slot on the drawing. */
export function NewSensor({ outline }: { outline: Outline }): JSX.Element {
  const sensorKinds: SensorKind[] = [...outline.sensorKinds, 'combination'];
  const [terms, setTerms] = useState<WeightedSite[]>();
  const places = usePlaces();
  const weights = termsOn(places, terms);
  const scenario = useScenario();
  const [chosen, setChosen] = useState<SensorKind>();
  const kind = sensorKinds.find((one) => one === chosen) ?? sensorKinds[0];
  const [site, setSite] = useNewSite(kind, places.wireframe && outline.usualOutputs.slice(0, 1));
  const slot = hasPlace(kind)
    ? { ...sensorLike(scenario.sensors, kind, site), ...site }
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
        <SiteField
          label="Its place"
          labelOf={(part) => `Its ${part.toLowerCase()}`}
          use={kind}
          value={site}
          onChange={setSite}
        />
      ) : (
        <WeightsField wide={Boolean(places.wireframe)} value={weights} onChange={setTerms} />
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
