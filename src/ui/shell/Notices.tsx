import { type JSX, lazy, Suspense } from 'react';
import { IconButton } from '../controls/Icon';
import { useNotices } from '../state/notices';
import { runStudy, useResults, useSection } from '../state/results';
import { undo, useStudy } from '../state/study';

const FaultPicture = lazy(() => import('../stage/FaultPicture'));

export function Notices(): JSX.Element {
  const { action, storage, advice, place, wireframe } = useNotices();
  // The editor draws what it was refused.
  const isBuilding = useSection().id === 'build';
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
          {action && wireframe && !isBuilding && (
            <Suspense>
              <FaultPicture {...{ place, wireframe }} />
            </Suspense>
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
