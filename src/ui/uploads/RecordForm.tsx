import { type JSX, useState } from 'react';
import { mergedNotes, remarksOnFile } from '../../formats/text/notes';
import { Choice, optionsOf } from '../controls/Choice';
import { Notes } from '../controls/Notes';
import { usePlaces } from '../state/places';
import { useScenario } from '../state/study';
import { groundDirectionIn } from './headings';
import { LoadForm } from './LoadForm';
import { MeasurementsForm } from './MeasurementsForm';
import { channelsIn, type RecordUpload, type SetChannel } from './record-set';

const USES = {
  load: 'A load, to simulate the response to',
  measurements: 'Measured responses, to estimate the load from',
};

/** Formats whose several channels are, as a rule, the components of one ground motion. */
const GROUND_MOTION = /PEER|K-NET|ESM|CWB|CSMIP|COSMOS/;

/** A heading that is a station's component and nothing more names no place on the structure. */
const COMPONENT = /^(?:n-?s|e-?w|u-?d|north|east|up|[bh][hnl][enz])\s*(?:[([]|$)/i;

/** Whether they are, by their format or their headings, the components of one ground motion. */
function isOneStation(uploads: RecordUpload[], channels: SetChannel[]): boolean {
  const directions = channels.map(({ name }) => groundDirectionIn(name));
  const areGround =
    uploads.every(({ format }) => GROUND_MOTION.test(format)) ||
    channels.every(({ name }) => /ground/i.test(name) || COMPONENT.test(name));
  return areGround && directions.every(Boolean) && new Set(directions).size === channels.length;
}

export function RecordForm({ uploads }: { uploads: RecordUpload[] }): JSX.Element {
  const { measurements, loads } = useScenario();
  const [chosen, setChosen] = useState<keyof typeof USES>();
  const { axes } = usePlaces();
  const channels = channelsIn(uploads);
  const isHere = (file?: string): boolean => uploads.some(({ name }) => name === file);
  const isLoad =
    loads.some(({ signal }) => signal?.kind === 'record' && isHere(signal.file)) ||
    channels.length === 1 ||
    (uploads.length === 1 && !channels[0].file && GROUND_MOTION.test(uploads[0].format)) ||
    (axes.length > 1 && isOneStation(uploads, channels));
  const use =
    chosen ?? ([measurements?.file].flat().some(isHere) || !isLoad ? 'measurements' : 'load');
  const notes =
    uploads.length > 1
      ? mergedNotes(uploads.flatMap(({ name, notes: own }) => remarksOnFile(name, own)))
      : uploads[0].notes;
  // The choices made for one set of channels mean nothing for another.
  const key = JSON.stringify(channels.map(({ name, unit }) => [name, unit]));
  return (
    <>
      <Notes notes={notes} />
      <Choice
        label={uploads.length > 1 ? 'Use them as' : 'Use it as'}
        value={use}
        options={optionsOf(USES)}
        onChange={setChosen}
      />
      {use === 'load' ? (
        <LoadForm key={key} channels={channels} />
      ) : (
        <MeasurementsForm key={key} uploads={uploads} channels={channels} />
      )}
    </>
  );
}
