import type { JSX } from 'react';
import { TextField } from '../controls/TextField';
import { Candidates } from '../loads/Candidates';
import { addLoad, removeLoad } from '../loads/load-edits';
import { LoadPlace } from '../loads/LoadPlace';
import { LocateChoice } from '../loads/LocateChoice';
import { leaveMeasurements } from '../state/carry';
import { startStudy, useFateOfStudy } from '../state/new-study';
import { usePlaces } from '../state/places';
import { edit, useScenario } from '../state/study';
import { reopenUpload } from '../uploads/uploads';
import { RecordCrop } from './RecordCrop';
import { SignalKind, SignalSize } from './signal-fields';
import { SignalShape } from './SignalShape';

export default function LoadSettings(): JSX.Element {
  const { name = 'Untitled study', loads, measurements } = useScenario();
  const fate = useFateOfStudy();
  const places = usePlaces();
  return (
    <>
      {loads.map((load, index) => {
        const { signal } = load;
        const props = signal && { index, load, signal };
        return (
          <fieldset key={index} className="fields">
            <legend>Load {index + 1}</legend>
            <LoadPlace index={index} />
            <TextField
              label="Name"
              help="For charts and exports."
              value={load.name ?? ''}
              onCommit={(text) => edit((draft) => (draft.loads[index].name = text || undefined))}
            />
            <LocateChoice index={index} load={load} />
            <Candidates index={index} load={load} />
            {props && (
              <>
                <SignalKind {...props} label="Signal" />
                <SignalSize {...props} />
                {signal.kind === 'record' ? (
                  <RecordCrop {...props} signal={signal} />
                ) : (
                  <SignalShape {...props} signal={signal} />
                )}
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
        <button onClick={() => edit((draft) => addLoad(draft, places))}>Add a load</button>
        {measurements && (
          <button onClick={() => startStudy(`${name}, simulated`, leaveMeasurements)}>
            Simulate instead
          </button>
        )}
      </div>
      {measurements && <p className="help">Simulating starts a new study. {fate}</p>}
    </>
  );
}
