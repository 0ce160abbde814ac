import type { JSX } from 'react';
import { type Files, neededFiles } from '../../scenario/files';
import { parseScenario } from '../../scenario/parse';
import { PRESETS } from '../../scenario/presets';
import type { Scenario } from '../../scenario/schema';
import type { Upload } from '../../studies/present/views/uploads';
import { report, useNotices } from '../state/notices';
import { edit, open, setView, useStudy } from '../state/study';
import { finishWith, useUploads } from './uploads';

const LONGEST_NAME = 200;

interface ConfirmProps {
  label: string;
  uploads: Upload[];
  /** What the user still has to settle. */
  obstacle?: string;
  /** The name of a new study, which leaves the open one saved as it is. */
  newStudy?: string;
  change(draft: Scenario): void;
}

/** Like `edit`, but on a copy that becomes a study of its own. */
function startStudy(name: string, change: (draft: Scenario) => void, added: Files): boolean {
  const { scenario: before, files, view } = useStudy.getState();
  try {
    const draft = structuredClone(before);
    change(draft);
    const scenario = parseScenario({ ...draft, name: name.slice(0, LONGEST_NAME) });
    const needed = neededFiles({ scenario, files: { ...files, ...added } });
    open({ scenario, files: needed, view: { tab: view.tab } }, { edited: true });
    return true;
  } catch (error) {
    report(error);
    return false;
  }
}

/** The foot of an upload's form: puts its files into the study. */
export function Confirm({ label, uploads, obstacle, newStudy, change }: ConfirmProps): JSX.Element {
  const confirm = (): void => {
    const { files: dropped } = useUploads.getState();
    const files: Files = Object.fromEntries(uploads.map(({ name }) => [name, dropped[name]]));
    const changeAndName = (draft: Scenario): void => {
      change(draft);
      // An example's title no longer describes the study.
      if (!draft.name || PRESETS.some(({ title }) => title === draft.name))
        draft.name = uploads[0].name;
    };
    const isDone = newStudy ? startStudy(newStudy, change, files) : edit(changeAndName, { files });
    if (!isDone) return useUploads.setState({ error: useNotices.getState().action });
    setView({ zoom: undefined, point: undefined });
    finishWith(uploads);
  };
  return (
    <div className="actions upload-foot">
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
