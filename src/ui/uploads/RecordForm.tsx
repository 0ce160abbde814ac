import { type JSX, useState } from 'react';
import { Choice, optionsOf } from '../controls/Choice';
import { Notes } from '../controls/Notes';
import { useScenario } from '../state/study';
import { LoadForm } from './LoadForm';
import { MeasurementsForm } from './MeasurementsForm';
import type { RecordUpload } from './record-fields';

const USES = {
  load: 'A load, to simulate the response to',
  measurements: 'Measured responses, to estimate the load from',
};

export function RecordForm({ upload }: { upload: RecordUpload }): JSX.Element {
  const { measurements, loads } = useScenario();
  const isLoad = loads.some(
    ({ signal }) => signal?.kind === 'record' && signal.file === upload.name,
  );
  const isTable = /columns|workbook/i.test(upload.format) && upload.channels.length > 1;
  const [use, setUse] = useState<keyof typeof USES>(
    measurements?.file === upload.name || (isTable && !isLoad) ? 'measurements' : 'load',
  );
  return (
    <>
      <h3>
        {upload.name} <span className="unit">{upload.format}</span>
      </h3>
      <Notes notes={upload.notes} />
      <Choice label="Use it as" value={use} options={optionsOf(USES)} onChange={setUse} />
      {use === 'load' ? <LoadForm upload={upload} /> : <MeasurementsForm upload={upload} />}
    </>
  );
}
