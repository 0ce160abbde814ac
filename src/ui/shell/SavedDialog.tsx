import { type JSX, useEffect, useState } from 'react';
import { layoutName } from '../../scenario/sensors';
import { Dialog } from '../controls/Dialog';
import { TextField } from '../controls/TextField';
import { report } from '../state/notices';
import { openSaved } from '../state/persistence';
import { forget, isOwnWork, listSaved, type Saved } from '../state/storage';
import { edit, useScenario, useStudy } from '../state/study';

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
      {others?.length === 0 && <p>There are no others yet.</p>}
      <ul className="rows">
        {others?.map((study) => {
          const title = study.scenario.name ?? 'Untitled';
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
