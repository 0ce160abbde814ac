import type { JSX } from 'react';
import { IconButton } from '../controls/Icon';
import { useNotices } from '../state/notices';
import { runStudy, useResults } from '../state/results';
import { undo, useStudy } from '../state/study';

export function Notices(): JSX.Element {
  const { action, storage, advice } = useNotices();
  const error = useResults((state) => state.error);
  const canUndo = useStudy(({ past }) => past.length > 0);
  return (
    <div className="notices">
      {(action ?? error) && (
        <div className="notice error">
          <p role="alert">{action ?? error}</p>
          {action ? (
            <IconButton
              icon="close"
              label="Dismiss"
              onClick={() => useNotices.setState({ action: undefined })}
            />
          ) : (
            <>
              {canUndo && <button onClick={undo}>Go back</button>}
              <button onClick={runStudy}>Try again</button>
            </>
          )}
        </div>
      )}
      {advice && (
        <div className="notice">
          <p>{advice}</p>
          <IconButton
            icon="close"
            label="Dismiss the advice"
            onClick={() => useNotices.setState({ advice: undefined })}
          />
        </div>
      )}
      {storage && (
        <div className="notice">
          <p role="status">{storage}</p>
        </div>
      )}
    </div>
  );
}
