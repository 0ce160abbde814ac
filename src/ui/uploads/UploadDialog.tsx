import { Fragment, type JSX } from 'react';
import { Dialog } from '../controls/Dialog';
import { FileReading } from './FileReading';
import type { ModelUpload } from './model-choices';
import { ModelForm } from './ModelForm';
import { RecordForm } from './RecordForm';
import { addExamples, addUploads, closeUploads, useUploads } from './uploads';
import './uploads.css';

const EXAMPLES: [title: string, files: string[]][] = [
  ['A ground motion, in PEER format', ['synthetic.AT2']],
  ['A force, as plain columns', ['force.csv']],
  ['A storey table', ['storeys.csv']],
  ['Mass and stiffness matrices', ['mass.mtx', 'stiffness.mtx']],
  ['Modal data', ['modes.csv']],
  ['A model with names and coordinates', ['mast.json']],
  ['Measurements, with their storey table', ['storeys.csv', 'measurements.csv']],
  ['Measurements of an earthquake, with a guessed model', ['guess.csv', 'earthquake.csv']],
];

function Examples(): JSX.Element {
  return (
    <>
      <p className="help">
        Records: CSV, xlsx, LabVIEW, UFF 58, MATLAB, NumPy, PEER, COSMOS, CSMIP V2, USGS SMC, K-NET,
        ESM and Taiwan CWB. Several files, or a zip of them, make one set of measurements. Models:
        storey and modal tables, Matrix Market, Harwell-Boeing, Abaqus, Nastran, MATLAB, NumPy and
        JSON. Also scenarios, study files and lessons. Nothing leaves your computer.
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
  const records = pending.filter((upload) => upload.kind === 'record');
  const unread = pending.filter(({ kind }) => kind === 'unread');
  // A model comes first, since the records are placed on it.
  const shown = pending.filter((upload) =>
    [...unread, ...(models.length > 0 ? models : records)].includes(upload),
  );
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
      {!waiting && pending.length === 0 && <Examples />}
      {!waiting && shown.length > 0 && <FileReading uploads={shown} />}
      {!waiting && models.length > 0 && <ModelForm uploads={models} />}
      {!waiting && models.length === 0 && records.length > 0 && <RecordForm uploads={records} />}
    </Dialog>
  );
}
