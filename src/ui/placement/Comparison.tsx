import type { JSX } from 'react';
import { toCsv } from '../../formats/csv';
import { worded } from '../../messages';
import type { PlacementRequest } from '../../scenario/placement';
import { layoutKey, layoutName } from '../../scenario/sensors';
import type { LayoutComparison } from '../../studies/placement';
import { chosenEstimator } from '../../studies/placement/chosen-estimator';
import { standingOfCost } from '../../studies/present/placement/own-cost';
import { costCell } from '../../studies/present/placement/reading';
import { Dialog } from '../controls/Dialog';
import { IconButton } from '../controls/Icon';
import { Working } from '../controls/Working';
import { methodName, theMethod } from '../help/names';
import { download } from '../share/download';
import { setView, useScenario, useView } from '../state/study';
import { ApplyButton, pinLayout } from './layout-actions';
import { LayoutTable } from './LayoutTable';
import { type Trials, useTriedPins } from './trials';

const PARTS = ['total', 'displacement', 'velocity', 'input'] as const;

function comparisonCsv(rows: LayoutComparison[], request?: PlacementRequest): string {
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
      standingOfCost({ sensors, cost }, request) === 'unknown' ? undefined : cost,
      ...PARTS.flatMap((part) => [predicted?.[part], simulated?.[part]]),
      refused && worded(refused),
    ]),
  ]);
}

export function PinnedLayouts({ pins, printed }: { pins: Trials; printed?: boolean }): JSX.Element {
  const [scenario, { layouts = [] }] = [useScenario(), useView()];
  const method = theMethod(methodName(chosenEstimator(scenario, scenario.placement ?? {})));
  const rows = layouts.map((sensors, i) => {
    const [name, tried] = [layoutName(sensors), pins.rows.at(i)];
    return {
      ...tried,
      key: layoutKey(sensors),
      title: name,
      detail: tried && costCell(tried, scenario.placement),
      actions: (
        <>
          <ApplyButton sensors={sensors} outdated={tried?.outdated} />
          <IconButton
            icon="close"
            label={`Unpin ${name}`}
            onClick={() => setView({ layouts: layouts.toSpliced(i, 1) })}
          />
        </>
      ),
    };
  });
  return (
    <>
      <p className="help">
        The pinned layouts are judged for {method}. The prediction comes from the model alone. The
        simulation is one run, on this load and this draw of the noise.
      </p>
      <Working {...pins} />
      <LayoutTable label="Pinned layouts" head={['Layout', 'Cost']} rows={rows} printed={printed} />
    </>
  );
}

export function Comparison({ onClose }: { onClose(): void }): JSX.Element {
  const scenario = useScenario();
  const pins = useTriedPins();
  const { rows } = pins;
  return (
    <Dialog title="Pinned layouts" onClose={onClose}>
      <PinnedLayouts pins={pins} />
      <div className="actions">
        <button
          disabled={scenario.sensors.length === 0}
          onClick={() => pinLayout(scenario.sensors)}
        >
          Pin the present layout
        </button>
        <button
          disabled={rows.length === 0}
          onClick={() => download('layouts.csv', comparisonCsv(rows, scenario.placement))}
        >
          Export as CSV
        </button>
      </div>
    </Dialog>
  );
}
