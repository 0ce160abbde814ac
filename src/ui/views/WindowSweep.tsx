import { type JSX, useMemo } from 'react';
import { METHODS } from '../../estimators/methods';
import { range } from '../../linalg/vector';
import type { Estimator } from '../../scenario/schema';
import type { sweepWindows } from '../../studies/analyses/sweep';
import { estimatorLabels } from '../../studies/present/labels';
import type { Errors } from '../../studies/scoring/scores';
import { Analysis, useAnalysis } from '../bridge/analysis';
import { Chart } from '../charts/Chart';
import type { Figure } from '../charts/figure';
import { inkOf } from '../charts/palette';
import { Choice, optionsOf } from '../controls/Choice';
import { useKept } from '../controls/use-kept';
import { Working } from '../controls/Working';
import { setWindow, sharedWindow } from '../state/edits';
import { accessTo } from '../state/embed';
import { tunedInput, useFinished } from '../state/results';
import { edit, useScenario } from '../state/study';
import type { TrackProps } from './Histories';

const USUAL_LONGEST = 40;
const PARTS: Record<keyof Errors, string> = {
  total: 'Σδ',
  input: 'Load',
  displacement: 'Displacement',
  velocity: 'Velocity',
};

const sweep = new Analysis<Awaited<ReturnType<typeof sweepWindows>> & { estimators: Estimator[] }>(
  'window',
);

/** Every window to 40, and then forty more up to one that is longer than the user's. */
function windowsUpTo(chosen: number, rows: number): number[] {
  const beyond = range(USUAL_LONGEST, 1).map((i) => Math.round((i * chosen) / USUAL_LONGEST));
  return [...new Set([...range(USUAL_LONGEST + 1), ...beyond])]
    .filter((window) => window < rows)
    .sort((a, b) => a - b);
}

export function WindowSweep({ snapshot }: TrackProps): JSX.Element {
  const chosen = sharedWindow(useScenario());
  const [part, setPart] = useKept<keyof Errors>('swept error', 'total');
  const task = useAnalysis(
    sweep,
    async (lab, ship) => {
      const input = tunedInput();
      return {
        ...(await lab.sweepWindows(ship(input), windowsUpTo(chosen ?? 0, snapshot.rows))),
        estimators: input.scenario.estimators,
      };
    },
    { automatic: useFinished() },
  );
  const { value } = task;
  const figure = useMemo((): Figure => {
    const { windows = [], results = [], estimators = [] } = value ?? {};
    const labels = estimatorLabels(estimators);
    const series = results.flatMap((result, i) =>
      'refused' in result
        ? []
        : {
            name: labels[i],
            ink: inkOf(estimators[i]),
            x: windows,
            y: result[part],
            style:
              METHODS[result.method].window === 'none' ? ('dashed' as const) : ('marked' as const),
          },
    );
    return {
      title: 'Error against the window',
      x: { label: 'Window N (samples)' },
      panels: [
        {
          label: part === 'total' ? 'Σδ' : `Σδ of the ${PARTS[part].toLowerCase()}`,
          log: true,
          series: series.reverse(),
        },
      ],
      shaded: chosen === undefined ? undefined : [chosen - 0.4, chosen + 0.4],
    };
  }, [value, part, chosen]);

  return (
    <>
      <Working {...task} />
      <Chart
        figure={figure}
        stale={task.status !== 'done'}
        onPick={({ x }) => accessTo('window') ?? edit((draft) => setWindow(draft, x))}
      >
        <Choice bare label="Error in" value={part} options={optionsOf(PARTS)} onChange={setPart} />
        <span className="remark">
          Filters are dashed: they have no window. Click a point to use its N.
        </span>
      </Chart>
    </>
  );
}
