import { type JSX, useState } from 'react';
import { METHODS } from '../../estimators/methods';
import { channelNamed } from '../../formats/channel-names';
import { shifted } from '../../formats/clock/shift';
import { shortList } from '../../formats/text/excerpt';
import { hasNoPlace } from '../../scenario/fields/locate';
import type { Load, Scenario } from '../../scenario/schema';
import { type Zero, zeroOf } from '../../scenario/setup';
import { siteFields } from '../../structure/site';
import { everyLoadIsKnown } from '../calibration/actions';
import { Check } from '../controls/Check';
import { Choice, optionsOf } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';
import { figure, Table } from '../controls/Table';
import { hasOpeningPair, NEXT_METHOD, unpinParameters } from '../state/edits';
import { usePlaces } from '../state/places';
import { useScenario } from '../state/study';
import { firstMappings, loadsIn, obstacleIn, sensorsIn } from './column-mapping';
import { ColumnRow } from './ColumnRow';
import { Confirm } from './Confirm';
import { faultOfCrop, fromFirstSample, onClock, type Span, spanOf } from './crop';
import { ChannelPreview, TimingFields } from './record-fields';
import type { RecordUpload, SetChannel } from './record-set';
import { isSensor, type Mapping } from './roles';
import { UnmeasuredLoads } from './UnmeasuredLoads';
import { correctedTable, isInStudy } from './uploads';

type Conditioning = Omit<NonNullable<Scenario['measurements']>, 'file' | 'band'> & {
  low?: number;
  high?: number;
};

const ZEROS = optionsOf<Zero>({
  'quiet stretch': "A gauge's quiet stretch, or else the mean",
  mean: 'The mean, which removes any steady load',
  'as recorded': 'As recorded, which keeps any steady load',
});
const REMOVE_MEAN = { 'quiet stretch': undefined, mean: true, 'as recorded': false };

/** `step` is that of the slowest sensor, at which a run samples them all. */
function faultOfBand({ low, high }: Conditioning, step: number): string | undefined {
  if (low === undefined) return undefined;
  if (high === undefined) return 'Give the upper edge of the band too.';
  if (low >= high) return 'The band must start below its end.';
  return low * step >= 0.5
    ? `The band must start below the ${figure(0.5 / step)} Hz that the time step carries.`
    : undefined;
}

/** Maps the columns of a record to sensors, so that the study runs on measured data. */
export function MeasurementsForm({
  uploads,
  channels,
}: {
  uploads: RecordUpload[];
  channels: SetChannel[];
}): JSX.Element {
  const scenario = useScenario();
  const places = usePlaces();
  const names = uploads.map(({ name }) => name);
  const file = names.length > 1 ? names : names[0];
  const mapped = [scenario.measurements?.file].flat();
  const isMapped = mapped.some((name) => name && names.includes(name));
  const keepsFiles = mapped.every((name) => name && names.includes(name) && isInStudy(name));
  const startsStudy = Boolean(scenario.measurements ?? scenario.calibration) && !keepsFiles;
  const isHere = ({ column }: Load): boolean =>
    column !== undefined && Boolean(channelNamed(channels, column));
  // Another recording from the same sensors is used as the last one was, but for its crop.
  const isSequel = scenario.sensors.every(
    ({ column }) => typeof column === 'string' && isHere({ column }),
  );
  const earlier = isMapped
    ? scenario.measurements
    : isSequel && scenario.measurements
      ? { ...scenario.measurements, start: undefined, end: undefined }
      : undefined;
  const unread = scenario.loads
    .filter((load) => !isHere(load))
    .map((load) =>
      scenario.calibration?.on ? load : { ...load, column: undefined, unit: undefined },
    );
  // Until the user edits a column, its proposal follows the structure, which may still be loading.
  const [edits, setEdits] = useState<Partial<Mapping>[]>(channels.map(() => ({})));
  const mappings = firstMappings(channels, places, earlier && scenario, scenario).map(
    (mapping, i) => ({
      ...mapping,
      ...edits[i],
    }),
  );
  const sensed = channels.filter((_, i) => isSensor(mappings[i].role));
  const compared = channels.filter(
    (one, i) => mappings[i].role !== 'unused' && !sensed.includes(one),
  );
  // In a run's order, which decides whose clock is kept.
  const used = [...sensed, ...compared];
  const spanWith = ({ step, align }: Conditioning): Span =>
    spanOf(used.length > 0 ? used : [channels[0]], step, align === 'first samples');
  const [conditioning, setConditioning] = useState<Conditioning>({
    ...earlier,
    ...(earlier && onClock(earlier, spanWith(earlier).origin)),
    low: earlier?.band?.[0],
    high: earlier?.band?.[1],
  });
  const [unmeasured, setUnmeasured] = useState<Load[]>(() => {
    if (earlier) return unread.filter((load) => !hasNoPlace(load));
    return loadsIn(channels, mappings, places, []).length > 0
      ? []
      : scenario.loads.filter((load) => !hasNoPlace(load)).map((load) => siteFields(load));
  });
  const [unplaced, setUnplaced] = useState(earlier ? unread.filter(hasNoPlace) : []);
  const [previewed, setPreviewed] = useState(0);
  const condition = (changes: Conditioning): void =>
    setConditioning({ ...conditioning, ...changes });

  const { low, high, step, removeMean, align } = conditioning;
  const span = spanWith(conditioning);
  const timed = used.find((channel) => !channel.step) ?? used.at(0) ?? channels[0];
  const earliest = Math.min(...used.map(({ delay }) => delay));
  const delayOfPreview =
    channels[previewed].delay - (used.length > 0 ? earliest : channels[0].delay);
  const isStaggered = used.some(({ delay }) => delay > earliest);
  const loads = [...loadsIn(channels, mappings, places, unmeasured), ...unplaced];
  const obstacles = [
    obstacleIn(channels, mappings, places),
    loads.length === 0 && 'Say where the load acts.',
    !timed.step && !step && 'Give the time step: the file does not say.',
    faultOfCrop(conditioning, span),
    faultOfBand(conditioning, Math.max(...sensed.map((channel) => channel.step ?? step ?? 0))),
  ];
  const change = (draft: Scenario): void => {
    const band: [number, number] | undefined = high === undefined ? undefined : [low ?? 0, high];
    const { start, end } = fromFirstSample(conditioning, span.origin);
    Object.assign(draft, {
      measurements: { file, table: correctedTable(), align, step, start, end, removeMean, band },
      sensors: sensorsIn(channels, mappings, places),
      loads,
    });
    // A fit is made again on a sequel, if that has the loads that it needs.
    const canRefit = earlier && (!draft.calibration?.knownLoads || everyLoadIsKnown(draft));
    if (startsStudy && !canRefit) delete draft.calibration;
    if (earlier) return;
    draft.time.hold = 'linear';
    if (hasOpeningPair(draft)) draft.estimators.push(NEXT_METHOD);
    unpinParameters(draft);
    // Without a window of its own, a smoother that can use the whole recording does.
    for (const estimator of draft.estimators)
      if (METHODS[estimator.method].window === 'lag-or-record') delete estimator.window;
  };

  return (
    <>
      <ChannelPreview
        channel={channels[previewed]}
        timing={conditioning}
        begins={shifted(span.origin, align === 'first samples' ? 0 : delayOfPreview)}
      />
      {channels.length > 1 && (
        <div className="actions start">
          <span className="remark">
            {used.length} of {channels.length} columns are used.
          </span>
          <button onClick={() => setEdits(edits.map((edit) => ({ ...edit, role: 'unused' })))}>
            Clear all
          </button>
          <button onClick={() => setEdits(channels.map(() => ({})))}>Reset</button>
        </div>
      )}
      <div
        className={`column-table${places.wireframe || places.axes.length > 1 ? ' directed' : ''}`}
      >
        <Table
          label="Columns"
          head={[
            'Column',
            'Holds',
            places.wireframe ? 'Place' : places.scale.title,
            'Unit',
            'Hold out',
          ]}
        >
          {channels.map((channel, i) => (
            <ColumnRow
              key={channel.name}
              channel={channel}
              mapping={mappings[i]}
              places={places}
              onFocus={() => setPreviewed(i)}
              onChange={(changes) => setEdits(edits.with(i, { ...edits[i], ...changes }))}
            />
          ))}
        </Table>
      </div>
      <p className="help">
        A column that is held out is hidden from the methods, so that their estimate can be checked
        against it.
      </p>
      <div className="fields four">
        <TimingFields channel={timed} span={span} timing={conditioning} onChange={condition} />
        <NumberField
          optional
          label="Band from"
          unit="Hz"
          least={0}
          placeholder="no filter"
          value={low}
          onChange={(value) => condition({ low: value })}
        />
        <NumberField
          optional
          label="Band to"
          unit="Hz"
          above={0}
          placeholder="no filter"
          value={high}
          onChange={(value) => condition({ high: value })}
        />
        <UnmeasuredLoads loads={unmeasured} onChange={setUnmeasured} />
        <Check
          label="I don't know where a force acted"
          help="Its place is then found from the readings."
          checked={unplaced.length > 0}
          onChange={(checked) => {
            setUnplaced(checked ? [{ locate: true }] : []);
            // A lone place was most likely only the proposal for this same force.
            if (checked && unmeasured.length === 1) setUnmeasured([]);
          }}
        />
        <Choice
          wide
          label="Zero of each column"
          help="Accelerations are taken as absolute. Noise levels are learnt from the readings."
          value={zeroOf(removeMean)}
          options={ZEROS}
          onChange={(zero) => condition({ removeMean: REMOVE_MEAN[zero] })}
        />
        {(isStaggered || align) && (
          <Check
            label="Line the channels up by their clocks"
            help="They begin at different times. If the clocks are wrong, untick this to start them together."
            checked={align !== 'first samples'}
            onChange={(checked) => condition({ align: checked ? undefined : 'first samples' })}
          />
        )}
      </div>
      <Confirm
        newStudy={startsStudy ? shortList(names) : undefined}
        label="Use as measurements"
        uploads={uploads}
        obstacle={obstacles.find(Boolean) || undefined}
        change={change}
      />
    </>
  );
}
