import type { JSX } from 'react';
import { outputLabel } from '../../structure/labels';
import type { Output } from '../../structure/quantities';
import type { Staged } from '../../structure/staged';
import { frameAt, valuesIn } from '../../studies/present/views/modal-frames';
import { sentenceCase } from '../controls/text';
import { amount } from '../outputs/units';
import { useResults } from '../state/results';
import { History } from './History';
import { useFront } from './use-staged';

interface ReadoutProps {
  staged: Staged;
  output: Output;
  /** The instant that the stage shows, in seconds. */
  time?: number;
}

/** One output of the estimate in front: its peak, its value now, and its history. */
export function Readout({ staged, output, time }: ReadoutProps): JSX.Element {
  const { value, pending } = useFront('results/reading', output);
  const start = useResults(({ snapshot }) => snapshot?.start ?? 0);
  if (!value)
    return <p className="help">{pending ? 'Working it out…' : 'There is no estimate to read.'}</p>;
  const { result, track, estimate, truth } = value;
  const { kind } = result;
  const frame = frameAt(estimate, (time ?? 0) - start);
  const [now, trueNow] = [estimate, truth].map((frames) => frames && valuesIn(frames, frame)[0]);
  return (
    <div className={`readout${pending ? ' stale' : ''}`} aria-busy={pending}>
      <p className="help">{sentenceCase(outputLabel(staged.geometry, result))}</p>
      <dl>
        <dt>Peak</dt>
        <dd aria-live="polite">
          <b>{amount(kind, result.peak)}</b>{' '}
          <span className="help">±&nbsp;{amount(kind, result.deviation, 2)}</span>
        </dd>
        {result.truth && (
          <>
            <dt>True peak</dt>
            <dd>{amount(kind, result.truth.peak)}</dd>
          </>
        )}
        {time !== undefined && (
          <>
            <dt>At {(start + frame * estimate.interval).toFixed(2)} s</dt>
            <dd>{amount(kind, now)}</dd>
            {truth && (
              <>
                <dt>Truly</dt>
                <dd>{amount(kind, trueNow)}</dd>
              </>
            )}
          </>
        )}
      </dl>
      <History track={track} time={time} />
    </div>
  );
}
