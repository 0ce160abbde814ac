// What the search advises: a curve, the sentences that read it, the rival layouts, and the reasons.
import { type JSX, useMemo } from 'react';
import { doubtSentence, ownOnCurve, termsOf } from '../../studies/present/placement/reading';
import { Fold } from '../controls/Fold';
import { Working } from '../controls/Working';
import { theMethodOf } from '../help/names';
import { Term } from '../help/Term';
import { useResults } from '../state/results';
import { setView, useScenario, useView } from '../state/study';
import { StartByHand } from '../views/StartByHand';
import { Comparison } from './Comparison';
import { Curve } from './Curve';
import { hidesFloor } from './curve-figure';
import { canAdopt, pinLayout } from './layout-actions';
import { usePreviewed } from './offers';
import { Reading } from './Reading';
import { Reasons } from './Reasons';
import { ReportButtons } from './report/ReportButtons';
import { Rivals } from './Rivals';
import { foundSoFar, useOwnLayout, usePlacementSearch } from './search';
import { SearchNotes } from './SearchNotes';
import { isCheckable, SimulatedCheck } from './SimulatedCheck';
import './advice.css';

function Pins(): JSX.Element {
  const { sensors } = useScenario();
  const { layouts = [], comparing } = useView();
  return (
    <>
      <button disabled={sensors.length === 0} onClick={() => pinLayout(sensors)}>
        Pin this layout
      </button>
      {layouts.length > 0 && (
        <button onClick={() => setView({ comparing: true })}>
          Compare {layouts.length} pinned
        </button>
      )}
      {comparing && <Comparison onClose={() => setView({ comparing: undefined })} />}
    </>
  );
}

export function Advice(): JSX.Element {
  const scenario = useScenario();
  const { measurements } = scenario;
  const outline = useResults((state) => state.outline);
  const search = usePlacementSearch(true);
  const own = useOwnLayout(search);
  const found = foundSoFar(search);
  const previewed = usePreviewed(found ?? search.partial);
  const terms = useMemo(() => outline && termsOf(scenario, outline), [scenario, outline]);
  const work = search.status === 'done' && own.status !== 'failed' ? own : search;
  const isWaiting =
    useResults(({ status }) => status === 'running') && work.status === 'running' && !work.progress;
  const isChecked = search.status === 'done' && found && isCheckable(found, scenario);
  return (
    <section className="advice" aria-label="Advice" data-status={search.status}>
      <StartByHand {...search} />
      {terms && outline && (
        <Reading
          search={search}
          own={own.value}
          terms={terms}
          named={outline}
          previewed={previewed}
        />
      )}
      <div className="advice-curve">
        {/* The study's own run comes first, and shows its own progress. */}
        {!isWaiting && <Working {...work} />}
        {terms && (found ?? search.status === 'running') && (
          <Curve
            isMeasuring={own.status === 'running'}
            found={found}
            own={ownOnCurve(own.value, terms)}
            terms={terms}
            previewed={previewed}
          />
        )}
      </div>
      {found && terms && outline && (
        <>
          <p className="help">
            Click a point to see its layout{canAdopt() && ', and again to apply it'}.{' '}
            {measurements &&
              'Layouts are judged under the load that was estimated from the recording. '}
            {doubtSentence(found, theMethodOf(found.method))}
            {found.spread && ' The band is their range.'}
            {found.floor > 0 && (
              <>
                {' '}
                The {hidesFloor(found) ? 'curve lies on' : 'dashed line is'} the{' '}
                <Term of="errorFloor">floor</Term>.
              </>
            )}
          </p>
          <Rivals found={found} own={own} shown={terms.shown} previewed={previewed} />
          {isChecked && <SimulatedCheck found={found} />}
          <h3>{measurements ? 'Where the next sensor should go' : 'Why these sensors'}</h3>
          <Reasons {...{ scenario, outline, found }} />
          {/* A recording's notes say whether its model fits, so they stay in sight. */}
          {measurements ? (
            <>
              <h3>What the advice rests on</h3>
              <SearchNotes found={found} shown={terms.shown} />
            </>
          ) : (
            <Fold title="How it was found">
              <SearchNotes found={found} shown={terms.shown} />
            </Fold>
          )}
        </>
      )}
      <div className="actions start">
        <ReportButtons />
        {!measurements && <Pins />}
      </div>
    </section>
  );
}
