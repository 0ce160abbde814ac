import { type JSX, useEffect, useState } from 'react';
import { layoutName } from '../../scenario/sensors';
import { Dialog } from '../controls/Dialog';
import { TextField } from '../controls/TextField';
import { saveStudyFile } from '../share/study-file';
import { report } from '../state/notices';
import { openSaved } from '../state/persistence';
import { storageIsKept } from '../state/saving';
import { forget, isOwnWork, listSaved, type Saved } from '../state/storage';
import { edit, useScenario, useStudy } from '../state/study';

function Safekeeping(): JSX.Element {
  const [kept, setKept] = useState(false);
  useEffect(() => void storageIsKept().then(setKept), []);
  return (
    <div className="notice">
      <p>
        {kept
          ? 'This browser has agreed to keep your studies, until you clear its data for this site.'
          : 'This browser may clear its storage by itself: Safari can after a week without a visit.'}{' '}
        A study file is a safe copy, with every upload. Drop it on the page to open it.
      </p>
      <button onClick={() => void saveStudyFile().catch(report)}>Save a study file</button>
    </div>
  );
}

export default function SavedDialog({ onClose }: { onClose(): void }): JSX.Element {
  const { name } = useScenario();
  const current = useStudy((state) => state.id);
  const [studies, setStudies] = useState<Saved[]>();
  const [doomed, setDoomed] = useState<string>();
  useEffect(() => void listSaved().then(setStudies, () => setStudies([])), []);
  const others = studies?.filter((study) => isOwnWork(study) && study.id !== current);
  const remove = (id: string): void => void forget([id]).then(listSaved).then(setStudies, report);
  return (
    <Dialog title="Saved studies" onClose={onClose}>
      <TextField
        label="Name of this study"
        help="Every study that you edit is kept in this browser, with its files."
        value={name ?? ''}
        onCommit={(text) => edit((draft) => (draft.name = text || undefined))}
      />
      <Safekeeping />
      {others?.length === 0 && <p>There are no others yet.</p>}
      <ul className="rows">
        {others?.map((study) => {
          const title = study.scenario.name ?? 'Untitled study';
          return (
            <li key={study.id}>
              <span>
                {title}
                <span className="help">
                  {' '}
                  {layoutName(study.scenario.sensors)}, {new Date(study.savedAt).toLocaleString()}
                </span>
              </span>
              <button
                aria-label={`Open ${title}`}
                onClick={() => void openSaved(study).catch(report).finally(onClose)}
              >
                Open
              </button>
              <button
                onClick={() => (doomed === study.id ? remove(study.id) : setDoomed(study.id))}
              >
                {doomed === study.id ? 'Really delete' : 'Delete'}
              </button>
            </li>
          );
        })}
      </ul>
    </Dialog>
  );
}
