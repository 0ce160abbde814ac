// The files of a drop that have no form on show. Each is named, and can be discarded.
import type { JSX } from 'react';
import { shortList } from '../../formats/text/excerpt';
import type { Upload } from '../../studies/present/views/uploads';
import { Fold } from '../controls/Fold';
import { IconButton } from '../controls/Icon';
import type { DroppedStudy } from './dropped-studies';
import FaultPicture from '../stage/FaultPicture';
import { finishWith, missingFor, openStudy, type Refusal, useUploads } from './uploads';

/** More names than this are folded away. */
const MOST_SHOWN = 6;

function Discard({ names }: { names: string[] }): JSX.Element {
  return (
    <button aria-label={`Discard ${shortList(names)}`} onClick={() => finishWith(names)}>
      Discard
    </button>
  );
}

/** Files that failed for one reason share a message. */
export function Refusals({ refused }: { refused: Refusal[] }): JSX.Element[] {
  return [...new Set(refused.map(({ message }) => message))].map((message) => {
    const names = refused.filter((one) => one.message === message).map(({ name }) => name);
    return (
      <div key={message} className="notice error unread-file">
        <p role="alert">
          {shortList(names)}: {message}
        </p>
        <FaultPicture {...refused.find((one) => one.message === message)} />
        <Discard names={names} />
      </div>
    );
  });
}

export function WaitingStudy({ study }: { study: DroppedStudy }): JSX.Element {
  const { name, kind } = study;
  const files = useUploads((state) => state.files);
  const missing = missingFor(study, files);
  return (
    <div className={`unread-file${missing.length > 0 ? ' notice' : ''}`}>
      {missing.length > 0 ? (
        <p role="alert">
          {name} needs {shortList(missing)}. Add {missing.length > 1 ? 'those files' : 'that file'}{' '}
          here to open it.
        </p>
      ) : (
        <>
          <p>
            {name} is a {kind}.
          </p>
          <button className="primary" aria-label={`Open ${name}`} onClick={() => openStudy(study)}>
            Open
          </button>
        </>
      )}
      <Discard names={[name]} />
    </div>
  );
}

/** The files that were read, so that one can be left out of a set, or out of those still to come. */
export function ReadFiles({ uploads }: { uploads: Upload[] }): JSX.Element {
  const list = (
    <ul className="read-files" aria-label="Files that were read">
      {uploads.map(({ name }) => (
        <li key={name}>
          {name}
          <IconButton icon="close" label={`Discard ${name}`} onClick={() => finishWith([name])} />
        </li>
      ))}
    </ul>
  );
  return uploads.length > MOST_SHOWN ? (
    <Fold title={`${uploads.length} files were read`}>{list}</Fold>
  ) : (
    list
  );
}
