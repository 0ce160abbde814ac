import type { JSX } from 'react';
import type { Files } from '../../scenario/files';
import { PRESETS } from '../../scenario/presets';
import type { Scenario } from '../../scenario/schema';
import type { Upload } from '../../studies/present/views/uploads';
import { useNotices } from '../state/notices';
import { edit, setView } from '../state/study';
import { finishWith, useUploads } from './uploads';

interface ConfirmProps {
  label: string;
  uploads: Upload[];
  /** What the user still has to settle. */
  obstacle?: string;
  change(draft: Scenario): void;
}

/** The foot of an upload's form: puts its files into the study. */
export function Confirm({ label, uploads, obstacle, change }: ConfirmProps): JSX.Element {
  const confirm = (): void => {
    const { files: dropped } = useUploads.getState();
    const files: Files = Object.fromEntries(uploads.map(({ name }) => [name, dropped[name]]));
    const changeAndName = (draft: Scenario): void => {
      change(draft);
      // An example's title no longer describes the study.
      if (!draft.name || PRESETS.some(({ title }) => title === draft.name))
        draft.name = uploads[0].name;
    };
    if (!edit(changeAndName, { files }))
      return useUploads.setState({ error: useNotices.getState().action });
    setView({ zoom: undefined, point: undefined });
    finishWith(uploads);
  };
  return (
    <div className="actions">
      <span role="status" className="flag">
        {obstacle}
      </span>
      <button onClick={() => finishWith(uploads)}>Discard</button>
      <button className="primary" disabled={obstacle !== undefined} onClick={confirm}>
        {label}
      </button>
    </div>
  );
}
