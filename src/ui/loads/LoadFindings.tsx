import type { JSX } from 'react';
import type { Snapshot } from '../../../workers/events';
import { cssColour, inkOf } from '../charts/palette';
import { Hint } from '../help/Term';
import { setView, useView } from '../state/study';
import { Envelope } from './Envelope';
import { findingsOf } from './findings';
import './loads.css';

/** Under the chart: where the charted load acted, what kind it was, and what cannot be seen of it. */
export function LoadFindings({
  snapshot,
  span,
}: {
  snapshot: Snapshot;
  span: [number, number];
}): JSX.Element | null {
  const { place, learnt, unseen } = findingsOf(snapshot, snapshot.focus.load);
  const { envelope: drawn } = useView();
  if (!place && !learnt && !unseen) return null;
  return (
    <section className="load-findings" aria-label="About the load">
      {drawn && learnt?.envelope && (
        <Envelope
          envelope={learnt.envelope}
          clock={snapshot}
          span={span}
          colour={cssColour(inkOf(learnt.estimator))}
        />
      )}
      {place && <p>{place}</p>}
      {learnt && (
        <p>
          {learnt.sentence}{' '}
          {learnt.notes.length > 0 && <Hint text={learnt.notes.join(' ')}>Note</Hint>}{' '}
          {learnt.envelope && (
            <button className="quiet" onClick={() => setView({ envelope: !drawn })}>
              {drawn ? 'Hide' : 'Show'} its envelope
            </button>
          )}
        </p>
      )}
      {unseen && <p className="unseen-load">{unseen}</p>}
    </section>
  );
}
