import { type JSX, useState } from 'react';
import { useTask } from '../bridge/use-task';
import { Choice, optionsOf } from '../controls/Choice';
import { Dialog } from '../controls/Dialog';
import { Field, type FieldProps } from '../controls/Field';
import { Fold } from '../controls/Fold';
import { Working } from '../controls/Working';
import { studyToShare } from '../lessons/source';
import { type Access, embedParameters, PARTS } from '../state/embed';
import { report } from '../state/notices';
import { useStudy } from '../state/study';
import { saveStudyFile } from './study-file';

function Copyable({ label, help, text }: FieldProps & { text: string }): JSX.Element {
  const [outcome, setOutcome] = useState<{ text: string; message: string }>();
  const say = (message: string): void => setOutcome({ text, message });
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      say('Copied.');
    } catch {
      say('The browser would not copy it. Select the text and copy it yourself.');
    }
  };
  return (
    <>
      <Field label={label} help={help}>
        {(attributes) => (
          <textarea
            {...attributes}
            readOnly
            rows={3}
            value={text}
            onFocus={(event) => event.target.select()}
          />
        )}
      </Field>
      <div className="actions">
        <span role="status">{outcome?.text === text && outcome.message}</span>
        <button className="primary" onClick={() => void copy()}>
          Copy the {label.toLowerCase()}
        </button>
      </div>
    </>
  );
}

function Embedding({ link, inLesson }: { link: string; inLesson: boolean }): JSX.Element {
  // A lesson hides for itself what it does not need.
  const [access, setAccess] = useState<Access>(inLesson ? {} : { settings: 'hide' });
  const address = (link + embedParameters(access)).replaceAll('&', '&amp;');
  return (
    <>
      <div className="fields four">
        {optionsOf(PARTS).map(([part, label]) => (
          <Choice
            key={part}
            label={label}
            value={access[part] ?? 'free'}
            options={optionsOf({ free: 'Free', lock: 'Locked', hide: 'Hidden' })}
            onChange={(level) =>
              setAccess({ ...access, [part]: level === 'free' ? undefined : level })
            }
          />
        ))}
      </div>
      <Copyable
        label="Embedding code"
        help="Paste it into the HTML of a course page."
        text={`<iframe src="${address}" title="Hindsight" width="100%" height="800" style="border: 0"></iframe>`}
      />
    </>
  );
}

export default function ShareDialog({ onClose }: { onClose(): void }): JSX.Element {
  const task = useTask('files/link', useState(studyToShare)[0]);
  const inLesson = useStudy((state) => state.lesson !== undefined);
  const link = task.value && location.href.split('#')[0] + task.value;
  return (
    <Dialog title="Share" onClose={onClose}>
      <Working {...task} />
      {link && (
        <>
          <Copyable
            label="Link"
            help={`${inLesson ? 'It opens this lesson at its start' : 'It holds the whole study, with its seed, its view and its files'}. No server stores it.`}
            text={link}
          />
          <Fold title="Embed it in a course page">
            <Embedding link={link} inLesson={inLesson} />
          </Fold>
        </>
      )}
      {task.value === null && (
        <>
          <p>
            This study's files are too large for a link. A study file holds everything: send that,
            and drop it on the page to open it.
          </p>
          <div className="actions">
            <button className="primary" onClick={() => void saveStudyFile().catch(report)}>
              Save a study file
            </button>
          </div>
        </>
      )}
    </Dialog>
  );
}
