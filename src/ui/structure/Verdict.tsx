import { type JSX, lazy } from 'react';
import type { Diagnosis, Verdict as Kind } from '../../studies/diagnosis';
import { Fold } from '../controls/Fold';
import { Guarded } from '../controls/Guarded';
import { plainWords } from '../help/plain-words';
import { Explained } from '../help/Term';
import { applyLayout } from '../state/edits';
import { useResults } from '../state/results';
import { edit, useScenario } from '../state/study';

const HEADINGS: Record<Kind, string> = {
  sound: 'These sensors are enough',
  drifts: 'The estimate can drift',
  unstable: 'The estimate can blow up',
  'not-invertible': 'These sensors are not enough',
};

const Detail = lazy(() => import('./VerdictDetail'));

/** The heading, and the reason with its cure. */
export function verdictText({ verdict, reasons, amplification }: Diagnosis): [string, string] {
  if (amplification) return ['Stable, but noisy', amplification.reason];
  return [HEADINGS[verdict], reasons.map(plainWords).join(' ')];
}

export function Verdict(): JSX.Element | null {
  const layout = useResults((state) => state.layout);
  const { measurements } = useScenario();
  if (!layout) return null;
  const { amplification } = layout;
  const [tone, cure] = amplification
    ? ['amplifies', amplification.cure]
    : [layout.verdict, layout.cure];
  const [heading, reason] = verdictText(layout);
  return (
    <div className={`verdict ${tone}`}>
      <p role="status" aria-label="Verdict on the layout">
        <b>{heading}.</b> {tone !== 'sound' && <Explained text={reason} />}
      </p>
      {cure && !measurements && (
        <Guarded part="structure">
          <button onClick={() => edit((draft) => applyLayout(draft, [...draft.sensors, cure]))}>
            Add that sensor
          </button>
        </Guarded>
      )}
      <Fold title="Why">
        <Detail {...layout} />
      </Fold>
    </div>
  );
}
