import type { JSX } from 'react';
import { METHOD_IDS } from '../../estimators/methods';
import type { Diagnosis, Verdict as Kind } from '../../studies/diagnosis';
import { Fold } from '../controls/Fold';
import { Guarded } from '../controls/Guarded';
import { figure } from '../controls/Table';
import { applyLayout } from '../state/edits';
import { useResults } from '../state/results';
import { edit, useScenario } from '../state/study';

const HEADINGS: Record<Kind, string> = {
  sound: 'Sound',
  drifts: 'Drifts',
  unstable: 'Unstable',
  'not-invertible': 'Not invertible',
};
/** Zeros farther out than this are drawn at it. */
const EDGE = 1.4;
const LISTED_MODES = 12;

function Zeros({ zeros }: Pick<Diagnosis, 'zeros'>): JSX.Element {
  const radii = zeros.map(({ real, imaginary }) => Math.hypot(real, imaginary));
  const summary =
    zeros.length === 0
      ? 'There are no zeros: no load is hidden from the sensors.'
      : `The outermost zero lies at a radius of ${figure(Math.max(...radii), 5)}. On the circle the error drifts, and outside it grows.`;
  return (
    <div className="zeros">
      <svg viewBox="-1.5 -1.5 3 3" role="img" aria-label="Transmission zeros and the unit circle">
        <path className="axes" d="M-1.5 0H1.5M0 -1.5V1.5" />
        <circle className="unit-circle" r={1} />
        {zeros.map(({ real, imaginary }, i) => {
          const shrink = Math.min(1, EDGE / radii[i]);
          return (
            <circle key={i} className="zero" cx={shrink * real} cy={-shrink * imaginary} r={0.07} />
          );
        })}
      </svg>
      <p className="help">{summary}</p>
    </div>
  );
}

function Detail({ zeros, modes, obstacles }: Diagnosis): JSX.Element {
  const applying = METHOD_IDS.filter((method) => obstacles[method] === null);
  return (
    <>
      <h3>Transmission zeros</h3>
      <Zeros zeros={zeros} />
      <h3>How well each mode is seen</h3>
      <div className="modes-seen">
        {modes.slice(0, LISTED_MODES).map(({ hertz, seen }, i) => (
          <label key={i}>
            <span>{figure(hertz)} Hz</span>
            <meter value={seen} />
            <span>{Math.round(100 * seen)} %</span>
          </label>
        ))}
      </div>
      <h3>Which methods apply</h3>
      <p className="help">{applying.join(', ') || 'None'}.</p>
      {METHOD_IDS.filter((method) => !applying.includes(method)).map((method) => (
        <p key={method} className="help">
          <b>Not {method}.</b> {obstacles[method]}
        </p>
      ))}
    </>
  );
}

export function Verdict(): JSX.Element | null {
  const layout = useResults((state) => state.layout);
  const { measurements } = useScenario();
  if (!layout) return null;
  const { verdict, reasons, cure } = layout;
  return (
    <div className={`verdict ${verdict}`}>
      <p role="status" aria-label="Verdict on the layout">
        <b>{HEADINGS[verdict]}.</b> {reasons.join(' ')}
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
