import { type JSX, useEffect, useMemo, useState } from 'react';
import type { CalibrationSummary } from '../../studies/calibration';
import type { CalibrationView } from '../../studies/present/views/calibration';
import { Dropped } from '../bridge/lane';
import { Chart } from '../charts/Chart';
import { Fold } from '../controls/Fold';
import { Loading } from '../controls/Loading';
import { NumberCells, Table } from '../controls/Table';
import { Explained } from '../help/Term';
import { download } from '../share/download';
import { report } from '../state/notices';
import { askResults } from '../state/results';
import type { TrackProps } from '../views/Story';
import { adopt, MODEL_FILE } from './actions';
import './calibration.css';
import FitSettings from './FitSettings';
import { spectraFigure } from './spectra-figure';
import { Storeys } from './Storeys';

const MOST_MODES = 12;
const NO_CHECK = {
  simulated:
    'The methods are given the very model that is simulated. Real buildings are never so kind: make the two differ, and see what it costs.',
  measured:
    'The model cannot be checked against these readings. That takes a recorded load, or more sensors than loads.',
};

function useCalibrationView({ snapshot: { scenario } }: TrackProps): CalibrationView | undefined {
  const [view, setView] = useState<CalibrationView>();
  const study = JSON.stringify(scenario);
  useEffect(() => {
    let wanted = true;
    askResults((lab) => lab.calibrationView()).then(
      (found) => wanted && setView(found),
      (error: unknown) => error instanceof Dropped || report(error),
    );
    return () => void (wanted = false);
  }, [study]);
  return view;
}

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
  const view = useCalibrationView(props);
  const figure = useMemo(() => view && spectraFigure(view), [view]);
  if (!view || !figure) return <Loading />;
  const { summary, findings, check, model, trueFactors } = view;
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
      <div className="calibration-figures">
        {summary && <Storeys summary={summary} truth={trueFactors} />}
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
