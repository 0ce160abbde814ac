import type { JSX } from 'react';
import type { TaskState } from '../bridge/use-task';
import { plainWords } from '../help/plain-words';
import { ErrorNotice } from './Notes';

/** How long work stands: its progress with a way to cancel, or why it stopped with a way to go on. */
export function Working({
  status,
  progress,
  error,
  cancel,
  restart,
}: Omit<TaskState<unknown, unknown>, 'value' | 'partial'>): JSX.Element {
  if (status === 'running') {
    return (
      <div className="working">
        <span>{plainWords(progress?.task ?? 'Working')}</span>
        <progress value={progress?.fraction} aria-label="Progress" />
        <button onClick={cancel}>Cancel</button>
      </div>
    );
  }
  if (status === 'cancelled') {
    return (
      <div className="working stopped" role="status">
        <span>Cancelled.</span>
        <button onClick={restart}>Run again</button>
      </div>
    );
  }
  return <ErrorNotice text={error} />;
}
