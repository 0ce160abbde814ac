import { useEffect, useState } from 'react';
import { askResults, useResults } from '../state/results';

/** The model as the text of a file, or why there is none. */
export type FittedModel =
  | { state: 'ready'; text: string }
  | { state: 'running' | 'not applied' | 'unfinished'; text?: undefined };

/** What the open study's fit has come to, if it is `wanted`. */
export function useFittedModel(wanted: boolean): FittedModel | undefined {
  const status = useResults((state) => state.status);
  const revision = useResults((state) => state.revision);
  const [answer, setAnswer] = useState<{ revision: number; model: FittedModel }>();
  useEffect(() => {
    if (!wanted || status !== 'done') return;
    let isCurrent = true;
    const tell = (model: FittedModel): unknown => isCurrent && setAnswer({ revision, model });
    askResults((lab) => lab.calibrationView()).then(
      ({ model }) => tell(model ? { state: 'ready', text: model } : { state: 'not applied' }),
      () => tell({ state: 'unfinished' }),
    );
    return () => void (isCurrent = false);
  }, [wanted, status, revision]);
  if (!wanted) return undefined;
  if (status === 'failed' || status === 'cancelled') return { state: 'unfinished' };
  return answer?.revision === revision ? answer.model : { state: 'running' };
}
