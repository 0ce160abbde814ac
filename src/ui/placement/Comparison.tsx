import type { JSX } from 'react';
import { toCsv } from '../../formats/csv';
import { layoutName } from '../../scenario/sensors';
import type { LayoutComparison } from '../../studies/placement';
import { LANES, useTask } from '../bridge/use-task';
import { Dialog } from '../controls/Dialog';
import { IconButton } from '../controls/Icon';
import { NumberCells, Table } from '../controls/Table';
import { percent } from '../controls/text';
import { Working } from '../controls/Working';
import { plainWords } from '../help/plain-words';
import { download } from '../share/download';
import { currentInput } from '../state/results';
import { setView, useScenario, useView } from '../state/study';
import { ApplyButton, pinLayout } from './layout-actions';

const PARTS = ['total', 'displacement', 'velocity', 'input'] as const;

function comparisonCsv(rows: LayoutComparison[]): string {
  const head = [
    'layout',
    'cost',
    ...PARTS.flatMap((part) => [`predicted ${part}`, `simulated ${part}`]),
    'refused',
  ];
  return toCsv([
    head,
    ...rows.map(({ sensors, cost, predicted, simulated, refused }) => [
      layoutName(sensors),
      cost,
      ...PARTS.flatMap((part) => [predicted?.[part], simulated?.[part]]),
      refused,
    ]),
  ]);
}

export function Comparison({ onClose }: { onClose(): void }): JSX.Element {
  const { layouts = [] } = useView();
  const scenario = useScenario();
  const task = useTask(
    LANES.hints,
    JSON.stringify([layouts, { ...scenario, sensors: [] }]),
    (lab, ship) => lab.compareLayouts(ship(currentInput()), layouts),
  );
  const rows = task.status === 'done' ? (task.value ?? []) : [];
  return (
    <Dialog title="Pinned layouts" onClose={onClose}>
      <p className="help">
        The prediction comes from the model alone. The simulation is one run, on this load and this
        draw of the noise.
      </p>
      <Working {...task} />
      <Table
        label="Pinned layouts"
        head={[
          'Layout',
          'Cost',
          'Predicted Σδ',
          'Simulated Σδ',
          'Predicted error in the load',
          'Simulated error in the load',
          'Actions',
        ]}
        numeric={[1, 2, 3, 4, 5]}
      >
        {layouts.map((sensors, i) => {
          const { cost, predicted, simulated, refused } = rows[i] ?? {};
          return (
            <tr key={layoutName(sensors)}>
              <th scope="row">
                {layoutName(sensors)}
                {refused && <p className="help">{plainWords(refused)}</p>}
              </th>
              <td className="number">{cost}</td>
              <NumberCells values={[predicted?.total, simulated?.total]} />
              {[predicted, simulated].map((errors, j) => (
                <td key={j} className="number">
                  {percent(errors && errors.input / scenario.loads.length)}
                </td>
              ))}
              <td className="row-actions">
                <ApplyButton sensors={sensors} />
                <IconButton
                  icon="close"
                  label={`Unpin ${layoutName(sensors)}`}
                  onClick={() => setView({ layouts: layouts.toSpliced(i, 1) })}
                />
              </td>
            </tr>
          );
        })}
      </Table>
      <div className="actions">
        <button
          disabled={scenario.sensors.length === 0}
          onClick={() => pinLayout(scenario.sensors)}
        >
          Pin the present layout
        </button>
        <button
          disabled={rows.length === 0}
          onClick={() => download('layouts.csv', comparisonCsv(rows))}
        >
          Export as CSV
        </button>
      </div>
    </Dialog>
  );
}
