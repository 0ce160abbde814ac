import { type JSX, useState } from 'react';
import type { FileKind } from '../../formats/identify';
import type { Upload } from '../../studies/present/views/uploads';
import { Choice, optionsOf } from '../controls/Choice';
import { plainWords } from '../help/plain-words';
import { Refusals } from './FileList';
import { LayoutFields } from './LayoutFields';
import { TablePreview } from './TablePreview';
import { correctKind } from './uploads';

const KINDS: Record<FileKind, string> = {
  record: 'A record over time',
  matrices: 'A matrix',
  model: 'A table of storeys, modes, nodes or members',
  catalogue: 'A catalogue of instruments',
};
/** Beyond so many files, the heading counts them. */
const MOST_NAMED = 4;

function kindOf(upload: Upload): FileKind {
  if (upload.kind === 'unread') return upload.tried;
  return (Object.keys(KINDS) as FileKind[]).find((kind) => kind === upload.kind) ?? 'model';
}

const formatOf = (upload: Upload): string => ('format' in upload ? upload.format : '');

/** A table's kind is a guess, and a file of arrays may hold both matrices and records. */
const isCorrectable = (upload: Upload): boolean =>
  Boolean(upload.top) || upload.kind === 'unread' || /^(?:MATLAB|NumPy)/.test(formatOf(upload));

/** The files as they were understood, with the means to correct that. */
export function FileReading({ uploads }: { uploads: Upload[] }): JSX.Element {
  const [chosen, setChosen] = useState<string>();
  const [isAsked, setAsked] = useState(false);
  const unread = uploads.filter((upload) => upload.kind === 'unread');
  const correctable = uploads.filter(isCorrectable);
  const upload =
    correctable.find(({ name }) => name === chosen) ?? unread.at(0) ?? correctable.at(0);
  const isCorrecting = isAsked || upload?.kind === 'unread';
  const names = uploads.map(({ name }) => name);
  const formats = [...new Set(uploads.map(formatOf))].filter(Boolean).join(', ');
  const isRecord = upload && kindOf(upload) === 'record';
  const layout = upload?.kind === 'record' ? upload.layout : undefined;
  return (
    <>
      <div className="file-heading">
        <h3>
          {names.length > MOST_NAMED ? `${names.length} files` : names.join(', ')}{' '}
          <span className="unit">{formats}</span>
        </h3>
        {upload && upload.kind !== 'unread' && (
          <button aria-expanded={isAsked} onClick={() => setAsked(!isAsked)}>
            Correct the reading
          </button>
        )}
      </div>
      <Refusals
        refused={unread.map(({ name, message }) => ({ name, message: plainWords(message) }))}
      />
      {upload?.top && (isRecord || isCorrecting) && (
        <TablePreview name={upload.name} top={upload.top} layout={layout} isWhole={isCorrecting} />
      )}
      {upload && isCorrecting && (
        // Once a correction is begun, the fields stay after it has mended the file.
        <div
          className="fields four"
          onFocus={() => setAsked(true)}
          onChange={() => (setAsked(true), setChosen((name) => name ?? upload.name))}
        >
          {correctable.length > 1 && (
            <Choice
              label="File"
              value={upload.name}
              options={correctable.map(({ name }) => [name, name])}
              onChange={setChosen}
            />
          )}
          <Choice
            label="The file holds"
            value={kindOf(upload)}
            options={optionsOf(KINDS)}
            onChange={(kind) => correctKind(upload.name, kind)}
          />
          {upload.top && isRecord && <LayoutFields top={upload.top} layout={layout} />}
          {isRecord && correctable.length > 1 && (
            <p className="help wide">The rows and the time column apply to every table here.</p>
          )}
        </div>
      )}
    </>
  );
}
