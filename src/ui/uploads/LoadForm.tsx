import { type JSX, useState } from 'react';
import { channelNamed } from '../../formats/channel-names';
import { same } from '../../scenario/same';
import type { Load, Scenario, Signal } from '../../scenario/schema';
import { GROUND, isGround, isPointForce, sameSite, siteFields } from '../../structure/site';
import { Check } from '../controls/Check';
import { Choice } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';
import { SiteField } from '../places/SiteField';
import { useNewSite } from '../places/use-new-site';
import { leaveMeasurements } from '../state/carry';
import { moveLoad } from '../state/edits';
import { usePlaces } from '../state/places';
import { chosenLoad, useScenario, useStudy } from '../state/study';
import { ComponentFields } from './ComponentFields';
import { type Component, firstComponents, shakeGround } from './components';
import { Confirm } from './Confirm';
import { faultOfCrop, fromFirstSample, onClock, spanOf } from './crop';
import { ChannelPreview, heldUnit, TimingFields, UnitChoice } from './record-fields';
import type { SetChannel } from './record-set';
import { correctedTable, isInStudy } from './uploads';
import { useFittedModel } from './use-fitted-model';

type Recorded = Signal & { kind: 'record' };
type Choices = Omit<Recorded, 'kind' | 'file' | 'channel'>;

const HELD: Record<string, string> = {
  m: 'a displacement',
  'm/s': 'a velocity',
  'm/m': 'a strain',
  rad: 'an angle',
};

/** The index of the channel that a load reads, or −1 if it reads none of these files. */
function channelOf({ signal }: Load, channels: SetChannel[]): number {
  if (signal?.kind !== 'record') return -1;
  const inFile = channels.filter(({ upload }) => upload.name === signal.file);
  const named = inFile.map((one) => ({ ...one, name: one.ownName }));
  const found = channelNamed(named, signal.channel ?? 1) ?? named[0];
  return channels.indexOf(inFile[named.indexOf(found)]);
}

/** Uses one channel of a record as a load, or one for each direction in which the ground moves. */
export function LoadForm({ channels }: { channels: SetChannel[] }): JSX.Element {
  const { loads, measurements, calibration } = useScenario();
  const chosen = useStudy(chosenLoad);
  const { axes } = usePlaces();
  const isEarlier = (load: Load): boolean => channelOf(load, channels) >= 0;
  const readers = loads.filter(isEarlier);
  const earlier = readers.at(0)?.signal as Recorded | undefined;
  const earlierIndex = earlier ? channelOf(readers[0], channels) : 0;
  const [index, setIndex] = useState(earlierIndex);
  const channel = channels[index];
  const [choices, setChoices] = useState<Choices>(
    earlier ? { ...earlier, ...onClock(earlier, channel.start ?? 0) } : {},
  );
  const [asForce, setAsForce] = useState(earlier !== undefined && !isGround(readers[0]));
  const forces = [...readers, ...loads].filter((load) => !isGround(load));
  const [point, setPoint] = useNewSite('force', forces.filter(isPointForce));
  const spread = forces[0]?.spread && siteFields(forces[0]);
  const [picked, setPicked] = useState<Component[]>();
  const choose = (changes: Choices): void => setChoices({ ...choices, ...changes });

  // To change how the study's own load is read costs it nothing.
  const isOwnLoad = earlier?.file === channel.upload.name && isInStudy(earlier.file);
  const startsStudy = Boolean(measurements ?? calibration) && !isOwnLoad;
  const fit = useFittedModel(startsStudy && calibration !== undefined);
  const [wantsFit, setWantsFit] = useState(true);

  const span = spanOf([channel], choices.step);
  const needed = heldUnit(channel) ?? (asForce ? 'N' : 'm/s2');
  const accelerations = new Map(
    channels.flatMap((one, i) => (heldUnit(one) === heldUnit(channel) ? [[i, one.name]] : [])),
  );
  const shaking = readers
    .filter(isGround)
    .map((load) => ({ direction: load.direction ?? axes[0], channel: channelOf(load, channels) }));
  const components =
    needed === 'm/s2' && axes.length > 1
      ? (picked ?? firstComponents(axes, accelerations, shaking))
      : undefined;
  const parts = components?.filter((part) => part.channel >= 0);
  const used = parts?.map((part) => channels[part.channel]) ?? [channel];
  const obstacles = [
    needed !== 'N' &&
      needed !== 'm/s2' &&
      `This channel holds ${HELD[needed]}. A load must be a ground acceleration or a force.`,
    used.length === 0 && 'Choose a channel for at least one direction.',
    !channel.unit && !choices.unit && 'Choose the unit: the file does not say.',
    !channel.step && !choices.step && 'Give the time step: the file does not say.',
    faultOfCrop(choices, span),
    wantsFit &&
      fit?.state === 'running' &&
      'The fit is still running. Wait for it, or go on without the fitted model.',
  ];
  /** A load that reads the record already keeps those of its settings that were not changed here. */
  const signalOf = (one: SetChannel, own?: Signal): Signal => {
    const stored = { ...choices, ...fromFirstSample(choices, span.origin) };
    const changed = Object.entries(stored).filter(
      ([field, value]) => !own || !earlier || !same(value, Reflect.get(earlier, field)),
    );
    return {
      ...own,
      ...Object.fromEntries(changed),
      kind: 'record',
      file: one.upload.name,
      channel: one.upload.channels.length > 1 ? one.ownName : undefined,
      table: correctedTable(),
    };
  };
  const change = (draft: Scenario): void => {
    leaveMeasurements(draft);
    if (startsStudy) delete draft.calibration;
    delete draft.time.duration;
    if (parts) {
      const signals = parts.map(({ direction }, i) => ({
        direction,
        signal: (own?: Signal) => signalOf(used[i], own),
      }));
      return shakeGround(draft, signals, { chosen, usual: axes[0], isEarlier });
    }
    const site = needed === 'N' ? (spread ?? point) : GROUND;
    const there = draft.loads.findIndex((load) =>
      isGround(site) ? isGround(load) : sameSite(load, site),
    );
    const target = there >= 0 ? there : chosen;
    moveLoad(draft, target, site);
    draft.loads[target].signal = signalOf(channel);
  };
  return (
    <>
      <ChannelPreview channel={channel} timing={choices} begins={span.origin} />
      <div className="fields four">
        {components && (
          <ComponentFields
            axes={axes}
            names={accelerations}
            value={components}
            onChange={(changed, shown = index) => (setPicked(changed), setIndex(shown))}
          />
        )}
        {channels.length > (components ? accelerations.size : 1) && (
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
        {needed === 'N' && !spread && (
          <SiteField label="Acts at" use="force" value={point} onChange={setPoint} />
        )}
        {needed === 'N' && spread && <p className="help">It is the total of the spread force.</p>}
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
        uploads={[...new Set(used.map(({ upload }) => upload))]}
        obstacle={obstacles.find(Boolean) || undefined}
        change={change}
      />
    </>
  );
}
