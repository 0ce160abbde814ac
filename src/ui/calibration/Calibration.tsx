import { type JSX, lazy, Suspense, useMemo } from 'react';
import type { CalibrationSummary } from '../../studies/calibration/summary';
import { useTask } from '../bridge/use-task';
import { Chart } from '../charts/Chart';
import { Fold } from '../controls/Fold';
import { Loading } from '../controls/Loading';
import { NumberCells, Table } from '../controls/Table';
import { Working } from '../controls/Working';
import { Explained } from '../help/Term';
import { download } from '../share/download';
import type { TrackProps } from '../views/props';
import { adopt, MODEL_FILE } from './actions';
import FitSettings from './FitSettings';
import { Gauges } from './Gauges';
import { Parts } from './Parts';
import { spectraFigure } from './spectra-figure';
import { Storeys } from './Storeys';
import './calibration.css';

const MarkedMembers = lazy(() => import('./MarkedMembers'));

const MOST_MODES = 12;
const NO_CHECK = {
  simulated:
    'The methods are given the very model that is simulated. Real structures are never so kind: make the two differ, and see what it costs.',
  measured:
    'The model cannot be checked against these readings. That takes a recorded load, or more sensors than loads.',
};

function Modes({ frequencies, dampingRatios }: CalibrationSummary): JSX.Element {
  return (
    <Table
      label="Modes"
      head={['Mode', 'Before (Hz)', 'After (Hz)', 'Damping (%)']}
      numeric={[1, 2, 3]}
    >
      {frequencies.after.slice(0, MOST_MODES).map((after, i) => (
        <tr key={i}>
          <th scope="row">{i + 1}</th>
          <NumberCells values={[frequencies.before[i], after, 100 * dampingRatios[i]]} />
        </tr>
      ))}
    </Table>
  );
}

export default function Calibration(props: TrackProps): JSX.Element {
  const task = useTask('results/calibration', undefined);
  const view = task.value;
  const figure = useMemo(() => view && spectraFigure(view), [view]);
  if (task.status === 'failed' || (!view && task.status === 'cancelled'))
    return <Working {...task} />;
  if (!view || !figure) return <Loading />;
  const { summary, findings, check, model, trueFactors, trueParts } = view;
  const { measurements, model: belief } = props.snapshot.scenario;
  const unchecked = measurements || belief.structure || belief.damping || belief.stiffnessError;
  const verdict = check?.message ?? NO_CHECK[unchecked ? 'measured' : 'simulated'];
  return (
    <div className="calibration">
      <FitSettings />
      <div
        className={`findings ${check?.grade ?? ''}${props.stale ? ' stale' : ''}`}
        role="status"
        aria-label="What the readings say of the model"
      >
        {[...findings, verdict].map((sentence) => (
          <p key={sentence}>
            <Explained text={sentence} />
          </p>
        ))}
      </div>
      {summary && !props.stale && <Gauges {...summary} />}
      {summary?.parts && (
        <Suspense>
          <MarkedMembers parts={summary.parts} />
        </Suspense>
      )}
      <div className="calibration-figures">
        {summary?.parts && <Parts parts={summary.parts} truth={trueParts} />}
        {summary && <Storeys groups={summary.groups} truth={trueFactors} />}
        <Chart compact figure={figure} stale={props.stale} />
      </div>
      {summary && (
        <Fold title="Frequencies and damping">
          <Modes {...summary} />
        </Fold>
      )}
      {model && !props.stale && (
        <div className="actions start">
          <button onClick={() => download(MODEL_FILE, model)}>Save the calibrated model</button>
          {measurements && (
            <>
              <button onClick={() => adopt(model, view.unrecorded)}>
                Keep it for other recordings
              </button>
              <span className="remark">
                It then replaces your model. Drop another recording on the page to use it there.
              </span>
            </>
          )}
        </div>
      )}
    </div>
  );
}
