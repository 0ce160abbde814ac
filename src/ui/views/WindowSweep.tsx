import { type JSX, useMemo } from 'react';
import { METHODS } from '../../estimators/methods';
import { range } from '../../linalg/vector';
import { windowOf } from '../../scenario/parse';
import type { Estimator } from '../../scenario/schema';
import type { WindowSweep as Sweep } from '../../studies/analyses/sweep';
import { estimatorLabels } from '../../studies/present/labels';
import type { Errors } from '../../studies/scoring/scores';
import { useTask } from '../bridge/use-task';
import { Chart } from '../charts/Chart';
import type { Figure, Series } from '../charts/figure';
import { inkOf } from '../charts/palette';
import { Choice, optionsOf } from '../controls/Choice';
import { sentenceCase } from '../controls/text';
import { Working } from '../controls/Working';
import { methodNames, theMethod } from '../help/names';
import { Explained } from '../help/Term';
import { pickWindow, sharedWindow } from '../state/edits';
import { embeddedAccess } from '../state/embed';
import { currentInput, useHeavyStudy, useResults } from '../state/results';
import { edit, setView, useScenario, useView } from '../state/study';
import type { TrackProps } from './props';
import { StartByHand, useAutomatic } from './StartByHand';

const USUAL_LONGEST = 40;
const PARTS: Record<keyof Errors, string> = {
  input: 'Error in the load (%)',
  displacement: 'Mean error in displacement (%)',
  velocity: 'Mean error in velocity (%)',
  total: "Σδ, the paper's total",
};

/** Every window to 40, and then forty more up to one that is longer than the user's. */
function windowsUpTo(chosen: number, rows: number): number[] {
  const beyond = range(USUAL_LONGEST, 1).map((i) => Math.round((i * chosen) / USUAL_LONGEST));
  return [...new Set([...range(USUAL_LONGEST + 1), ...beyond])]
    .filter((window) => window < rows)
    .sort((a, b) => a - b);
}

/** What a click does beyond setting N, and which rows are not those of the shaded window. */
function remarksOn(estimators: Estimator[], chosen: number | undefined, sweep?: Sweep): string[] {
  const names = methodNames(estimators).map((name) => sentenceCase(theMethod(name)));
  return estimators.flatMap((estimator, i) => {
    const [window, curve] = [windowOf(estimator), sweep?.results[i]];
    if (METHODS[estimator.method].window === 'none') return [];
    const present = window === Infinity ? 'the whole record' : `N = ${window}`;
    return [
      window !== chosen && `${names[i]} uses ${present} until you do.`,
      curve &&
        'tuned' in curve &&
        `${names[i]} keeps what was tuned against the truth at one N. Set Window N to tune it for another.`,
    ].filter((remark) => typeof remark === 'string');
  });
}

export default function WindowSweep({ snapshot }: TrackProps): JSX.Element {
  const chosen = sharedWindow(useScenario());
  const { swept: part = 'input' } = useView();
  const points = useResults((state) => state.outline?.points ?? 1);
  const isHeavy = useHeavyStudy();
  const task = useTask('sweepWindows', windowsUpTo(chosen ?? 0, snapshot.rows), {
    view: 'window',
    when: useAutomatic(),
  });
  const { estimators, loads } = snapshot.scenario;
  const { partial, value } = task;
  const figure = useMemo((): Figure => {
    const { windows = [], results = [] } = partial ?? value ?? {};
    const [labels, names] = [estimatorLabels(estimators), methodNames(estimators)];
    const scale = part === 'total' ? 1 : 100 / (part === 'input' ? loads.length : points);
    const series = results.flatMap<Series>((result, i) => {
      // The sweep of an earlier study shows, dimmed, until this one's comes.
      if ('refused' in result || result.method !== estimators[i]?.method) return [];
      const known = range(windows.length).filter((j) => !partial || result[part][j] !== null);
      return {
        id: labels[i],
        name: names[i],
        ink: inkOf(estimators[i]),
        x: known.map((j) => windows[j]),
        y: known.map((j) => result[part][j] && scale * result[part][j]),
        style: METHODS[result.method].window === 'none' ? 'dashed' : 'marked',
      };
    });
    return {
      title: 'Error against the window',
      x: { label: 'Window N: later samples waited for' },
      panels: [{ title: PARTS[part], label: '', log: true, series: series.reverse() }],
      shaded: chosen === undefined ? undefined : [chosen - 0.4, chosen + 0.4],
    };
  }, [partial, value, estimators, loads, points, part, chosen]);
  const current = task.status === 'done' ? value : partial;
  const pick = (window: number): boolean =>
    edit((draft) => pickWindow(draft, window, current?.results ?? [], currentInput().files));
  const remarks = [
    'Smoothers wait for N later samples, and filters (dashed) do not. Click a point to use its N.',
    ...remarksOn(estimators, chosen, current),
  ];

  return (
    <>
      <Working {...task} />
      <StartByHand {...task} />
      <Chart
        figure={figure}
        stale={!current && (!isHeavy || task.status !== 'idle' || value !== undefined)}
        onPick={({ x }) => embeddedAccess('window') ?? pick(x)}
      >
        <Choice
          bare
          label="Error in"
          value={part}
          options={optionsOf(PARTS)}
          onChange={(swept) => setView({ swept })}
        />
        <span className="remark">
          <Explained text={remarks.join(' ')} />
        </span>
      </Chart>
    </>
  );
}
