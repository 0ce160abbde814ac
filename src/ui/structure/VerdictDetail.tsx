import type { JSX } from 'react';
import { METHOD_IDS } from '../../estimators/methods';
import type { Diagnosis } from '../../studies/diagnosis';
import { figure } from '../controls/Table';
import { methodName } from '../help/names';
import { plainWords } from '../help/plain-words';
import { Explained, Term } from '../help/Term';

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

export default function VerdictDetail({
  verdict,
  reasons,
  zeros,
  modes,
  obstacles,
}: Diagnosis): JSX.Element {
  const barred = METHOD_IDS.filter((method) => obstacles[method] !== null);
  return (
    <>
      {verdict === 'sound' && (
        <p>
          <Explained text={plainWords(reasons[0])} />
        </p>
      )}
      <h3>
        <Term of="zeros" />
      </h3>
      <Zeros zeros={zeros} />
      <h3>
        How well each <Term of="mode">mode</Term> is seen
      </h3>
      <div className="modes-seen">
        {modes.slice(0, LISTED_MODES).map(({ hertz, seen }, i) => (
          <label key={i}>
            <span>{figure(hertz)} Hz</span>
            <meter value={seen} />
            <span>{Math.round(100 * seen)} %</span>
          </label>
        ))}
      </div>
      {barred.length > 0 && <h3>Methods that cannot run</h3>}
      {barred.map((method) => (
        <p key={method} className="help">
          <b>{methodName({ method })}.</b> <Explained text={plainWords(obstacles[method] ?? '')} />
        </p>
      ))}
    </>
  );
}
