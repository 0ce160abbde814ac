import { type JSX, useState } from 'react';
import { mergedNotes, remarksOnFile } from '../../formats/text/notes';
import { Choice, optionsOf } from '../controls/Choice';
import { Notes } from '../controls/Notes';
import { useScenario } from '../state/study';
import { LoadForm } from './LoadForm';
import { MeasurementsForm } from './MeasurementsForm';
import { channelsIn, type RecordUpload } from './record-set';

const USES = {
  load: 'A load, to simulate the response to',
  measurements: 'Measured responses, to estimate the load from',
};

/** Formats whose several channels are, as a rule, the components of one ground motion. */
const GROUND_MOTION = /PEER|K-NET|ESM|CWB|CSMIP|COSMOS/;

export function RecordForm({ uploads }: { uploads: RecordUpload[] }): JSX.Element {
  const { measurements, loads } = useScenario();
  const [chosen, setChosen] = useState<keyof typeof USES>();
  const channels = channelsIn(uploads);
  const isHere = (file?: string): boolean => uploads.some(({ name }) => name === file);
  const isLoad =
    loads.some(({ signal }) => signal?.kind === 'record' && isHere(signal.file)) ||
    channels.length === 1 ||
    (uploads.length === 1 && !channels[0].file && GROUND_MOTION.test(uploads[0].format));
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
