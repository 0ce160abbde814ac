import { type JSX, useMemo } from 'react';
import { mean, rms } from '../../linalg/vector';
import type { Scenario } from '../../scenario/schema';
import { estimatorLabels } from '../../studies/present/labels';
import { useTask } from '../bridge/use-task';
import { Chart } from '../charts/Chart';
import type { Figure } from '../charts/figure';
import { inkOf } from '../charts/palette';
import { Choice, optionsOf } from '../controls/Choice';
import { figure as shown } from '../controls/Table';
import { Working } from '../controls/Working';
import { methodNames } from '../help/names';
import { Explained } from '../help/Term';
import { setView, useView } from '../state/study';
import type { TrackProps } from './props';
import { StartByHand, useAutomatic } from './StartByHand';

const SEEDS = 10;
const VARIED = { percent: 'Sweep the noise level', seed: `Repeat over ${SEEDS} seeds` };

function spreadOf(totals: (number | null)[]): string {
  const values = totals.filter((total) => total !== null);
  const deviation =
    rms(values.map((value) => value - mean(values))) *
    Math.sqrt(values.length / (values.length - 1));
  return `${shown(mean(values))} ± ${shown(deviation, 2)}`;
}

/** What the sweep does with noise that is not a percentage. */
function reachOfSweep({ sensors, noise }: Scenario): string {
  const own = sensors.filter((sensor) => sensor.noise !== undefined).length;
  const replaced = sensors.some(
    (sensor) => sensor.noise === undefined && noise.levels?.[sensor.kind] !== undefined,
  );
  const kept = ` A sensor's own level is not swept, and ${own} of ${sensors.length} have one.`;
  return (replaced ? ' The percentage replaces the datasheet levels.' : '') + (own ? kept : '');
}

export default function Repeats({ snapshot }: TrackProps): JSX.Element {
  const { varied = 'percent' } = useView();
  const task = useTask('repeat', varied === 'seed' ? SEEDS : undefined, {
    view: 'noise',
    when: useAutomatic(),
  });
  const { estimators } = snapshot.scenario;
  const repeats = task.status === 'done' ? task.value : task.partial;
  const figure = useMemo((): Figure => {
    const sorted = (repeats ?? []).toSorted((a, b) => a.noise[varied] - b.noise[varied]);
    const names = methodNames(estimators);
    const series = estimatorLabels(estimators).flatMap((label, i) => {
      const y = sorted.map(({ totals }) => totals[i] ?? null);
      if (y.every((total) => total === null)) return [];
      const name = varied === 'seed' ? `${names[i]}: ${spreadOf(y)}` : names[i];
      return {
        id: label,
        name,
        ink: inkOf(estimators[i]),
        x: sorted.map(({ noise }) => noise[varied]),
        y,
        style: 'marked' as const,
      };
    });
    const x =
      varied === 'seed' ? { label: 'Seed of the noise' } : { label: 'Noise (%)', log: true };
    return {
      title: varied === 'seed' ? 'Error over seeds' : 'Error against the noise level',
      x,
      panels: [{ title: 'Total error', label: 'Σδ', log: true, series: series.reverse() }],
    };
  }, [repeats, estimators, varied]);

  return (
    <>
      <Working {...task} />
      <StartByHand {...task} />
      <Chart figure={figure} stale={task.status === 'running' && !repeats}>
        <Choice
          bare
          label="What to vary"
          value={varied}
          options={optionsOf(VARIED)}
          onChange={(to) => setView({ varied: to })}
        />
        <span className="remark">
          <Explained
            text={
              varied === 'seed'
                ? 'Each seed draws other noise. The legend gives the mean Σδ and its spread.'
                : `Σδ adds up the errors in the load and at every point. Each method is tuned afresh for each level.${reachOfSweep(snapshot.scenario)}`
            }
          />
        </span>
      </Chart>
    </>
  );
}
