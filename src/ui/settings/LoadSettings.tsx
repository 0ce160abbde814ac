import type { JSX } from 'react';
import { hasNoPlace } from '../../scenario/fields/locate';
import type { Scenario } from '../../scenario/schema';
import { siteAt, sitesOf } from '../../structure/geometry';
import { GROUND, includesSite, positionOf, type Site } from '../../structure/site';
import { TextField } from '../controls/TextField';
import { Candidates, LocateChoice } from '../loads/LocateChoice';
import { geometryIn, leaveMeasurements } from '../state/carry';
import { moveLoad, newSignal, unpinLoadParameters } from '../state/edits';
import { startStudy, useFateOfStudy } from '../state/new-study';
import { useResults } from '../state/results';
import { edit, useScenario } from '../state/study';
import { reopenUpload } from '../uploads/uploads';
import { PositionField } from './PositionField';
import { RecordCrop } from './RecordCrop';
import { SignalKind, SignalShape, SignalSize } from './signal-fields';

function addLoad(draft: Scenario, sites: Site[]): void {
  const site = sites.findLast((one) => !includesSite(draft.loads, one)) ?? GROUND;
  draft.loads.push({
    ...site,
    signal: draft.measurements ? undefined : newSignal(draft, 'random', site),
  });
  unpinLoadParameters(draft);
}

function removeLoad(draft: Scenario, index: number): void {
  draft.loads.splice(index, 1);
  unpinLoadParameters(draft);
}

export default function LoadSettings(): JSX.Element {
  const { name = 'Untitled study', loads, measurements } = useScenario();
  const fate = useFateOfStudy();
  const outline = useResults((state) => state.outline);
  // A force on a support would move nothing.
  const held = outline?.supports.map(({ site }) => site) ?? [];
  const free = outline ? sitesOf(outline).filter((site) => !includesSite(held, site)) : [];
  return (
    <>
      {loads.map((load, index) => {
        const { signal } = load;
        const props = signal && { index, load, signal };
        const move = (at: number | 'ground'): boolean =>
          edit((draft) => moveLoad(draft, index, siteAt(geometryIn(draft), at)));
        return (
          <fieldset key={index} className="fields">
            <legend>Load {index + 1}</legend>
            {!hasNoPlace(load) && (
              <PositionField
                ground
                label="Acts at"
                help='A number, or "ground".'
                value={positionOf(load)}
                onChange={move}
              />
            )}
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
        <button onClick={() => edit((draft) => addLoad(draft, free))}>Add a load</button>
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
