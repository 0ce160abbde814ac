import { type JSX, useMemo } from 'react';
import type { Scenario } from '../../scenario/schema';
import { layoutName } from '../../scenario/sensors';
import type { Outline } from '../../studies/present/views/outline';
import { Chart } from '../charts/Chart';
import type { Figure } from '../charts/figure';
import { inkOf } from '../charts/palette';
import { FieldGroup, GroupButton } from '../controls/FieldGroup';
import { Guarded } from '../controls/Guarded';
import { Working } from '../controls/Working';
import { useResults } from '../state/results';
import { setView, useScenario, useView } from '../state/study';
import { Comparison } from './Comparison';
import { Constraints } from './Constraints';
import { Findings } from './Findings';
import { adoptLayout, pinLayout } from './layout-actions';
import { aimShown } from './request-text';
import type { Placement as Found } from '../../studies/placement';
import { usePlacementSearch } from './search';
import { useTriedFindings } from './trials';

function frontierFigure(
  { frontier, method = 'latent' }: Found,
  scenario: Scenario,
  outline: Outline,
): Figure {
  const byCost = scenario.placement?.budget !== undefined;
  const { name, scale, unit } = aimShown(scenario, outline);
  const x = frontier.map(({ count, cost }) => (byCost ? cost : count));
  const labels = frontier.map(({ sensors }) => layoutName(sensors));
  const intact = {
    id: 'best layout',
    name: 'Best layout',
    ink: inkOf({ method }),
    x,
    labels,
    y: frontier.map(({ aim }) => scale * aim),
    style: 'marked' as const,
  };
  const damaged = {
    ...intact,
    id: undefined,
    name: 'After the worst loss of a sensor',
    y: frontier.map(({ worstAfterLoss }) =>
      worstAfterLoss === undefined ? null : scale * worstAfterLoss,
    ),
    style: 'dashed' as const,
  };
  return {
    title: `Predicted error against ${byCost ? 'cost' : 'the number of sensors'}`,
    x: { label: byCost ? 'Cost' : 'Sensors', whole: !byCost },
    panels: [
      {
        title: `Predicted ${name}${unit && ` (${unit})`}`,
        label: '',
        log: true,
        series: damaged.y.some((value) => value !== null) ? [damaged, intact] : [intact],
      },
    ],
  };
}

export default function Placement(): JSX.Element {
  const scenario = useScenario();
  const { layouts = [], comparing } = useView();
  const outline = useResults((state) => state.outline);
  const task = usePlacementSearch();
  const found = task.status === 'done' ? task.value : undefined;
  const tried = useTriedFindings(found);
  const progress = found;
  const figure = useMemo(
    () => progress && outline && frontierFigure(progress, scenario, outline),
    [progress, scenario, outline],
  );

  return (
    <div className="split">
      <div className="split-side">
        <FieldGroup>
          <Guarded part="settings">
            <Constraints />
          </Guarded>
          <GroupButton className="primary" onClick={task.restart}>
            Find the best layout
          </GroupButton>
        </FieldGroup>
        <div className="actions start">
          <button
            disabled={scenario.sensors.length === 0}
            onClick={() => pinLayout(scenario.sensors)}
          >
            Pin this layout
          </button>
          <button disabled={layouts.length === 0} onClick={() => setView({ comparing: true })}>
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
        {found && <Findings found={found} tried={tried} />}
        {task.status === 'idle' && (
          <p className="prompt">
            Say how many sensors you have, or what you can spend. The lab can predict the error of a
            layout without simulating it, so it can try thousands.
          </p>
        )}
      </div>
      {comparing && <Comparison onClose={() => setView({ comparing: undefined })} />}
    </div>
  );
}
