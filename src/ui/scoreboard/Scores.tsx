import type { JSX } from 'react';
import { Fold } from '../controls/Fold';
import { Notes } from '../controls/Notes';
import { useResults } from '../state/results';
import { useStudy } from '../state/study';
import { chooseFiles } from '../uploads/uploads';
import { isEmbedded } from '../state/embed';
import { publishedFor } from './published';
import { bandRemarks } from './remarks';
import { Scoreboard } from './Scoreboard';

export function Scores(): JSX.Element | null {
  const [snapshot, current] = [
    useResults((state) => state.snapshot),
    useResults((state) => state.current),
  ];
  const preset = useStudy((state) => state.view.preset);
  if (!snapshot) return null;
  const { scenario, notes, results } = snapshot;
  const published = publishedFor(scenario, preset);
  const synthetic = scenario.loads[0].signal?.kind === 'earthquake';
  const narrow = results.some(
    (result) => result && 'caveats' in result && result.caveats.length > 0,
  );
  return (
    <section
      className={`card scores${current ? '' : ' stale'}`}
      aria-label="Scores"
      aria-busy={!current}
    >
      {results.length > 0 ? (
        <Scoreboard snapshot={snapshot} published={published} editable={current} />
      ) : (
        <p className="prompt">Choose a method above.</p>
      )}
      {published && (
        <p className="help">
          {published.difference}{' '}
          {synthetic && !isEmbedded && (
            <>
              This earthquake is synthetic:{' '}
              <button className="link" onClick={chooseFiles}>
                drop in a Chi-Chi record
              </button>
              , such as PEER's RSN 1546 from 20 to 65 s.
            </>
          )}
        </p>
      )}
      <Fold
        title={narrow ? 'The bands may be too narrow' : 'About the bands'}
        summary={
          notes.length > 0
            ? `and ${notes.length} more ${notes.length > 1 ? 'notes' : 'note'}`
            : undefined
        }
      >
        <Notes
          notes={[
            ...bandRemarks(snapshot),
            ...notes,
            'Σδ sums, over every floor and load, the RMS error divided by the true peak.',
          ]}
        />
      </Fold>
    </section>
  );
}
