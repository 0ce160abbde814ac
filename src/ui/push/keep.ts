import { pushRecord } from '../../studies/push/keep';
import { unpinLoadParameters } from '../state/edits';
import { PUSH_NAME } from '../state/load-names';
import { edit, setView } from '../state/study';
import { usePush } from './push-state';

const FILE = 'push.csv';

/** Makes the push the study's only load, as a small record that a link can hold, and charts it. */
export function keepPush(): void {
  const { rig, forces } = usePush.getState();
  if (!rig) return;
  const kept = edit(
    (draft) => {
      const signal = { kind: 'record', file: FILE } as const;
      draft.loads = [{ ...rig.site, name: PUSH_NAME, signal }];
      delete draft.time.duration;
      unpinLoadParameters(draft);
    },
    { files: { [FILE]: new TextEncoder().encode(pushRecord(forces, rig)) } },
  );
  if (kept) setView({ tab: 'histories', load: undefined, zoom: undefined });
}
