import type { JSX } from 'react';
import { range } from '../../linalg/vector';
import type { Scenario } from '../../scenario/schema';
import { readNumber } from '../controls/NumberField';
import { TextField } from '../controls/TextField';
import { leaveMeasurements, moveLoad, newSignal, unpinLoadParameters } from '../state/edits';
import { useResults } from '../state/results';
import { edit, useScenario } from '../state/study';
import { reopenUpload } from '../uploads/uploads';
import { SignalKind, SignalShape, SignalSize } from './signal-fields';

function addLoad(draft: Scenario, points: number): void {
  const at =
    range(points, 1).findLast((point) => draft.loads.every((load) => load.at !== point)) ??
    'ground';
  draft.loads.push({ at, signal: draft.measurements ? undefined : newSignal('random', at) });
  unpinLoadParameters(draft);
}

function removeLoad(draft: Scenario, index: number): void {
  draft.loads.splice(index, 1);
  unpinLoadParameters(draft);
}

export function LoadSettings(): JSX.Element {
  const { loads, measurements } = useScenario();
  const points = useResults((state) => state.outline?.points ?? 1);
  const positionIn = (text: string): number | 'ground' =>
    /^g/i.test(text) ? 'ground' : readNumber(text, { whole: true, least: 1, most: points });
  return (
    <>
      {loads.map((load, index) => {
        const { signal } = load;
        const props = signal && { index, load, signal };
        const move = (at: number | 'ground'): boolean =>
          edit((draft) => moveLoad(draft, index, at));
        return (
          <fieldset key={index} className="fields">
            <legend>Load {index + 1}</legend>
            <TextField
              label="Acts at"
              help='A number, or "ground".'
              value={String(load.at)}
              onCommit={(text) => move(positionIn(text))}
            />
            <TextField
              label="Name"
              help="For charts and exports."
              value={load.name ?? ''}
              onCommit={(name) => edit((draft) => (draft.loads[index].name = name || undefined))}
            />
            {props && (
              <>
                <SignalKind {...props} label="Signal" />
                <SignalSize {...props} />
                <SignalShape {...props} />
              </>
            )}
            <div className="actions start wide">
              {signal?.kind === 'record' && (
                <button onClick={() => reopenUpload(signal.file)}>Preview the record</button>
              )}
              {loads.length > 1 && (
                <button onClick={() => edit((draft) => removeLoad(draft, index))}>
                  Remove load {index + 1}
                </button>
              )}
            </div>
          </fieldset>
        );
      })}
      <div className="actions start">
        <button onClick={() => edit((draft) => addLoad(draft, points))}>Add a load</button>
        {measurements && <button onClick={() => edit(leaveMeasurements)}>Simulate instead</button>}
      </div>
    </>
  );
}
