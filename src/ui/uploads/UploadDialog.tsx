import { Fragment, type JSX } from 'react';
import { Dialog } from '../controls/Dialog';
import type { ModelUpload } from './model-choices';
import { ModelForm } from './ModelForm';
import { RecordForm } from './RecordForm';
import { addExamples, addUploads, closeUploads, useUploads } from './uploads';

const EXAMPLES: [title: string, files: string[]][] = [
  ['A ground motion, in PEER format', ['synthetic.AT2']],
  ['A force, as plain columns', ['force.csv']],
  ['A storey table', ['storeys.csv']],
  ['Mass and stiffness matrices', ['mass.mtx', 'stiffness.mtx']],
  ['Modal data', ['modes.csv']],
  ['A model with names and coordinates', ['mast.json']],
  ['Measurements, with their storey table', ['storeys.csv', 'measurements.csv']],
];

function Examples(): JSX.Element {
  return (
    <>
      <p className="help">
        Records: PEER, K-NET, KiK-net, CSMIP V2, USGS SMC, ESM, Taiwan CWB, UFF 58, CSV and xlsx.
        Models: storey tables, Matrix Market, Harwell-Boeing, Abaqus, MATLAB, NumPy, modal tables
        and JSON. Also scenarios, study files and lessons. Nothing leaves your computer.
      </p>
      <h3>Examples, all synthetic</h3>
      <ul className="rows">
        {EXAMPLES.map(([title, files]) => (
          <li key={title}>
            <span>
              {title}
              {files.map((name) => (
                <Fragment key={name}>
                  {' '}
                  <a href={`examples/${name}`} download>
                    {name}
                  </a>
                </Fragment>
              ))}
            </span>
            <button aria-label={`Try: ${title}`} onClick={() => void addExamples(files)}>
              Try
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

export default function UploadDialog(): JSX.Element {
  const { pending, reading, error } = useUploads();
  const models = pending.filter((upload): upload is ModelUpload =>
    ['storeys', 'model', 'matrices'].includes(upload.kind),
  );
  const record = pending.find((upload) => upload.kind === 'record');
  // A scenario that waits for its files says for itself how each is used.
  const waiting = reading || pending.some(({ kind }) => kind === 'document');
  return (
    <Dialog title="Open files" onClose={closeUploads}>
      <label className={`drop-zone${pending.length > 0 ? ' small' : ''}`}>
        {pending.length > 0 ? 'Add more files' : 'Drop files anywhere on the page, or choose them'}
        <input
          type="file"
          multiple
          className="unseen"
          onChange={({ target }) => {
            void addUploads([...(target.files ?? [])]);
            target.value = '';
          }}
        />
      </label>
      {reading && <progress aria-label="Reading the files" />}
      {error && (
        <p className="notice error" role="alert">
          {error}
        </p>
      )}
      {!waiting &&
        (models.length > 0 ? (
          <ModelForm uploads={models} />
        ) : record ? (
          <RecordForm key={record.name} upload={record} />
        ) : (
          <Examples />
        ))}
    </Dialog>
  );
}
