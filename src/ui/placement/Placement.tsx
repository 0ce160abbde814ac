import { type JSX, useMemo, useState } from 'react';
import { layoutName } from '../../scenario/sensors';
import type { Placement as Found } from '../../studies/placement';
import { describeParameters } from '../../studies/present/labels';
import { Analysis, useAnalysis } from '../bridge/analysis';
import { Chart } from '../charts/Chart';
import type { Figure } from '../charts/figure';
import { inkOf } from '../charts/palette';
import { Guarded } from '../controls/Guarded';
import { Notes } from '../controls/Notes';
import { NumberCells, figure as shown, Table } from '../controls/Table';
import { Working } from '../controls/Working';
import { currentInput } from '../state/results';
import { useScenario, useView } from '../state/study';
import { Comparison } from './Comparison';
import { Constraints } from './Constraints';
import { adoptLayout, ApplyButton, PinButton, pinLayout } from './layout-actions';

type Progress = Pick<Found, 'frontier'> & Partial<Found>;

// Applying a layout leaves the search that found it standing.
const placementSearch = new Analysis<Found, Progress>('placement', (scenario) => ({
  ...scenario,
  sensors: [],
  estimators: scenario.estimators.map((one) => ({ ...one, tuned: undefined, tunedFor: undefined })),
}));

function frontierFigure({ frontier, method = 'latent' }: Progress, byCost: boolean): Figure {
  const x = frontier.map(({ count, cost }) => (byCost ? cost : count));
  const labels = frontier.map(({ sensors }) => layoutName(sensors));
  const intact = {
    name: 'best layout',
    ink: inkOf({ method }),
    x,
    labels,
    y: frontier.map(({ aim }) => aim),
    style: 'marked' as const,
  };
  const damaged = {
    ...intact,
    name: 'after the worst loss',
    y: frontier.map(({ worstAfterLoss }) => worstAfterLoss ?? null),
    style: 'dashed' as const,
  };
  return {
    title: `Predicted error against ${byCost ? 'cost' : 'the number of sensors'}`,
    x: { label: byCost ? 'Cost' : 'Sensors', whole: !byCost },
    panels: [
      {
        label: 'Predicted error',
        log: true,
        series: damaged.y.some((value) => value !== null) ? [damaged, intact] : [intact],
      },
    ],
  };
}

function Findings({ found }: { found: Found }): JSX.Element {
  const { method, window, parameters, worstAfterLoss, search, evaluations } = found;
  const rows = [
    { name: 'Best found', sensors: found.sensors, predicted: found.predicted },
    ...found.baselines,
  ];
  const summary = `The ${search} search scored ${evaluations} layouts for ${method} (${describeParameters({ window, ...parameters })}). After the worst loss of one sensor, ${worstAfterLoss === null ? 'there is no estimate' : `the error is ${shown(worstAfterLoss)}`}.`;
  return (
    <>
      <Table
        label="Layouts found"
        head={['Layout', 'Sensors', 'Predicted Σδ', 'Load', 'Actions']}
        numeric={[2, 3]}
      >
        {rows.map(({ name, sensors, predicted }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>{layoutName(sensors)}</td>
            <NumberCells values={[predicted?.total, predicted?.input]} />
            <td className="row-actions">
              <ApplyButton sensors={sensors} />
              <PinButton sensors={sensors} />
            </td>
          </tr>
        ))}
      </Table>
      <Notes notes={[summary, ...found.notes]} />
    </>
  );
}

export default function Placement(): JSX.Element {
  const scenario = useScenario();
  const { layouts = [] } = useView();
  const request = scenario.placement ?? {};
  const { budget } = request;
  const [comparing, setComparing] = useState(false);
  const task = useAnalysis(placementSearch, (lab, ship) => lab.placeSensors(ship(currentInput())));
  const found = task.status === 'done' ? task.value : undefined;
  const progress = found ?? task.partial;
  const figure = useMemo(
    () => progress && frontierFigure(progress, budget !== undefined),
    [progress, budget],
  );

  return (
    <div className="split">
      <div className="split-side">
        <Guarded part="settings">
          <Constraints request={request} />
        </Guarded>
        <button className="primary" onClick={task.restart}>
          Find the best layout
        </button>
        <div className="actions start">
          <button
            disabled={scenario.sensors.length === 0}
            onClick={() => pinLayout(scenario.sensors)}
          >
            Pin this layout
          </button>
          <button disabled={layouts.length === 0} onClick={() => setComparing(true)}>
            Compare {layouts.length > 0 && layouts.length} pinned
          </button>
        </div>
      </div>
      <div className="split-main">
        <Working {...task} />
        {figure && (
          <Chart
            compact
            figure={figure}
            onPick={({ index }) => progress && adoptLayout(progress.frontier[index].sensors)}
          >
            <span className="remark">Click a point to apply its layout.</span>
          </Chart>
        )}
        {found && <Findings found={found} />}
        {task.status === 'idle' && (
          <p className="prompt">
            A smoother's covariance needs no data, so thousands of layouts can be scored without a
            simulation. Say how many sensors you have, or what you can spend.
          </p>
        )}
      </div>
      {comparing && <Comparison onClose={() => setComparing(false)} />}
    </div>
  );
}
