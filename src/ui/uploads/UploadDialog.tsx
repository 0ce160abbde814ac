import { Fragment, type JSX } from 'react';
import type { Upload } from '../../studies/present/views/uploads';
import { Dialog } from '../controls/Dialog';
import { FieldGroup } from '../controls/FieldGroup';
import { ErrorNotice } from '../controls/Notes';
import { CatalogueForm, type CatalogueUpload } from './CatalogueForm';
import { ReadFiles, Refusals, WaitingStudy } from './FileList';
import { FileReading } from './FileReading';
import type { ModelUpload, TablesUpload } from './model-choices';
import { ModelForm } from './ModelForm';
import type { RecordUpload } from './record-set';
import { RecordForm } from './RecordForm';
import { TablesForm } from './TablesForm';
import { addExamples, addUploads, closeUploads, useUploads } from './uploads';
import './uploads.css';

const EXAMPLES: [title: string, files: string[]][] = [
  ['A ground motion, in PEER format', ['synthetic.AT2']],
  ['A force, as plain columns', ['force.csv']],
  ['A storey table', ['storeys.csv']],
  ['A truss, as tables of nodes and members', ['truss.csv']],
  ['Mass and stiffness matrices', ['mass.mtx', 'stiffness.mtx']],
  ['Modal data', ['modes.csv']],
  [
    'Matrices, with a table of their points',
    ['stand.mass.mtx', 'stand.stiffness.mtx', 'points.csv'],
  ],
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
        tables of nodes and members, storey and modal tables, Matrix Market, Harwell-Boeing, Abaqus,
        Nastran, MATLAB, NumPy and JSON. Also scenarios, study files, lessons and catalogues of
        instruments. Nothing leaves your computer.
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

/** A model comes first, since the records are placed on it. Matrices make one model together, and so do tables. */
function nextToUse(uploads: Upload[]): {
  models: ModelUpload[];
  tables: TablesUpload[];
  records: RecordUpload[];
  catalogues: CatalogueUpload[];
} {
  const whole = uploads.findLast((upload) => upload.kind === 'storeys' || upload.kind === 'model');
  const models = whole ? [whole] : uploads.filter((upload) => upload.kind === 'matrices');
  const takesTables = !whole || (whole.kind === 'model' && whole.hasPoints);
  const tables = takesTables ? uploads.filter((upload) => upload.kind === 'tables') : [];
  const records =
    models.length + tables.length > 0 ? [] : uploads.filter((upload) => upload.kind === 'record');
  // Records may start a new study, so instruments wait for them too.
  const isLast = models.length + tables.length + records.length === 0;
  const catalogues = uploads
    .filter((upload) => upload.kind === 'catalogue')
    .slice(0, Number(isLast));
  return { models, tables, records, catalogues };
}

export default function UploadDialog(): JSX.Element {
  const { pending, studies, refused, reading, error } = useUploads();
  // A scenario says for itself how each of its files is used.
  const free = pending.filter(({ name }) => !studies.some(({ needs }) => needs.includes(name)));
  const { models, tables, records, catalogues } = nextToUse(free);
  const inForms = [...models, ...tables, ...records, ...catalogues];
  const unread = free.filter(({ kind }) => kind === 'unread');
  const shown = free.filter((upload) => [...unread, ...inForms].includes(upload));
  const read = pending.filter((upload) => !unread.includes(upload));
  const isEmpty = pending.length + studies.length === 0;
  return (
    <Dialog title="Open files" onClose={closeUploads}>
      <label className={`drop-zone${isEmpty ? '' : ' small'}`}>
        {isEmpty ? 'Drop files anywhere on the page, or choose them' : 'Add more files'}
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
      <ErrorNotice text={error} />
      <Refusals refused={refused} />
      {studies.map((study) => (
        <WaitingStudy key={study.name} study={study} />
      ))}
      {!reading && isEmpty && <Examples />}
      {read.length > Math.min(1, inForms.length) && <ReadFiles uploads={read} />}
      {shown.length > 0 && <FileReading uploads={shown} />}
      <FieldGroup>
        {models.length > 0 && <ModelForm key={models[0].name} uploads={models} points={tables} />}
        {models.length === 0 && tables.length > 0 && <TablesForm uploads={tables} />}
        {records.length > 0 && <RecordForm uploads={records} />}
        {catalogues.length > 0 && <CatalogueForm upload={catalogues[0]} />}
      </FieldGroup>
    </Dialog>
  );
}
