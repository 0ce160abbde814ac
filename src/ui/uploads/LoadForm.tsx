import { type JSX, useState } from 'react';
import { channelNamed } from '../../formats/channel-names';
import type { Scenario, Signal } from '../../scenario/schema';
import { siteAt } from '../../structure/geometry';
import { positionOf } from '../../structure/site';
import { Check } from '../controls/Check';
import { Choice } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';
import { leaveMeasurements } from '../state/carry';
import { moveLoad } from '../state/edits';
import { usePlaces } from '../state/places';
import { chosenLoad, useScenario, useStudy } from '../state/study';
import { Confirm } from './Confirm';
import { faultOfCrop, fromFirstSample, onClock, spanOf } from './crop';
import { ChannelPreview, heldUnit, TimingFields, UnitChoice } from './record-fields';
import type { SetChannel } from './record-set';
import { correctedTable, isInStudy } from './uploads';
import { useFittedModel } from './use-fitted-model';

type Choices = Omit<Signal & { kind: 'record' }, 'kind' | 'file' | 'channel'>;

const HELD: Record<string, string> = {
  m: 'a displacement',
  'm/s': 'a velocity',
  'm/m': 'a strain',
  rad: 'an angle',
};

/** Uses one channel of a record as a load. */
export function LoadForm({ channels }: { channels: SetChannel[] }): JSX.Element {
  const { loads, measurements, calibration } = useScenario();
  const chosen = useStudy(chosenLoad);
  const places = usePlaces();
  const earlier = loads
    .map(({ signal }) => signal)
    .filter((signal) => signal?.kind === 'record')
    .find(({ file }) => channels.some(({ upload }) => upload.name === file));
  const named = channels.map((one) => ({ ...one, name: one.ownName }));
  const earlierIndex = named.indexOf(channelNamed(named, earlier?.channel ?? 1) ?? named[0]);
  const [index, setIndex] = useState(Math.max(0, earlierIndex));
  const channel = channels[index];
  const [choices, setChoices] = useState<Choices>(
    earlier ? { ...earlier, ...onClock(earlier, channel.start ?? 0) } : {},
  );
  const [asForce, setAsForce] = useState(
    loads.some(({ signal, at }) => signal === earlier && at !== 'ground'),
  );
  const [point, setPoint] = useState(
    loads.map((load) => positionOf(load)).find((at) => at !== 'ground') ?? places.bounds.most,
  );
  const choose = (changes: Choices): void => setChoices({ ...choices, ...changes });

  // To change how the study's own load is read costs it nothing.
  const isOwnLoad = earlier?.file === channel.upload.name && isInStudy(earlier.file);
  const startsStudy = Boolean(measurements ?? calibration) && !isOwnLoad;
  const fit = useFittedModel(startsStudy && calibration !== undefined);
  const [wantsFit, setWantsFit] = useState(true);

  const span = spanOf([channel], choices.step);
  const needed = heldUnit(channel) ?? (asForce ? 'N' : 'm/s2');
  const at = needed === 'N' ? point : 'ground';
  const obstacles = [
    needed !== 'N' &&
      needed !== 'm/s2' &&
      `This channel holds ${HELD[needed]}. A load must be a ground acceleration or a force.`,
    !channel.unit && !choices.unit && 'Choose the unit: the file does not say.',
    !channel.step && !choices.step && 'Give the time step: the file does not say.',
    faultOfCrop(choices, span),
    wantsFit &&
      fit?.state === 'running' &&
      'The fit is still running. Wait for it, or go on without the fitted model.',
  ];
  const change = (draft: Scenario): void => {
    leaveMeasurements(draft);
    if (startsStudy) delete draft.calibration;
    const there = draft.loads.findIndex((load) => positionOf(load) === at);
    const target = there >= 0 ? there : chosen;
    moveLoad(draft, target, siteAt(places, at));
    draft.loads[target].signal = {
      ...choices,
      ...fromFirstSample(choices, span.origin),
      kind: 'record',
      file: channel.upload.name,
      channel: channel.upload.channels.length > 1 ? channel.ownName : undefined,
      table: correctedTable(),
    };
    delete draft.time.duration;
  };
  return (
    <>
      <ChannelPreview channel={channel} timing={choices} begins={span.origin} />
      <div className="fields four">
        {channels.length > 1 && (
          <Choice
            label="Channel"
            value={index}
            options={channels.map(({ name }, i) => [i, name])}
            onChange={(i) => (setIndex(i), choose({ unit: undefined }))}
          />
        )}
        {!heldUnit(channel) && (
          <Choice
            label="It is"
            value={needed}
            options={[
              ['m/s2', 'Ground acceleration'],
              ['N', 'A force'],
            ]}
            onChange={(unit) => (setAsForce(unit === 'N'), choose({ unit: undefined }))}
          />
        )}
        {!channel.unit && (
          <UnitChoice
            label="Unit"
            needed={needed}
            value={choices.unit}
            onChange={(unit) => choose({ unit })}
          />
        )}
        {needed === 'N' && (
          <NumberField
            label="Acts at"
            unit={places.unit}
            {...places.bounds}
            value={point}
            onChange={setPoint}
          />
        )}
        <TimingFields channel={channel} span={span} timing={choices} onChange={choose} />
        <NumberField
          optional
          label="Scale by"
          placeholder="1"
          value={choices.scale}
          onChange={(scale) => choose({ scale })}
        />
      </div>
      {(fit?.state === 'ready' || fit?.state === 'running') && (
        <Check label="Use the fitted model" checked={wantsFit} onChange={setWantsFit} />
      )}
      {(fit?.state === 'not applied' || fit?.state === 'unfinished') && (
        <p className="help">
          The fit {fit.state === 'unfinished' ? 'did not finish' : 'was not applied'}, so the new
          study has the model as you gave it.
        </p>
      )}
      <Confirm
        newStudy={startsStudy ? channel.upload.name : undefined}
        fittedModel={wantsFit ? fit?.text : undefined}
        label="Use as the load"
        uploads={[channel.upload]}
        obstacle={obstacles.find(Boolean) || undefined}
        change={change}
      />
    </>
  );
}
