import { type JSX, useMemo } from 'react';
import { Chart } from '../charts/Chart';
import type { Figure, Series } from '../charts/figure';
import { type Ink, MUTED_INK } from '../charts/palette';
import { panelOf } from '../charts/track-panels';
import { percent, sentenceCase } from '../controls/text';
import type { TrackProps } from '../views/props';

const INTEGRATED_INK: Ink = { light: '#c2185b', dark: '#ff7fb0' };
const FILTER_INK: Ink = { light: '#0072b2', dark: '#56b4e9' };

/** Told the load, and with no window, the Kalman smoother is the textbook filter. */
function plainlyNamed(series: Series, { scenario }: TrackProps['snapshot']): Series {
  const estimator = series.rank === undefined ? undefined : scenario.estimators[series.rank];
  if (estimator?.method !== 'kf' || estimator.window !== 0) return series;
  const name = estimator.processNoise === 0 ? 'Predicted by the model' : 'Predicted and corrected';
  return { ...series, name, ink: FILTER_INK };
}

/** An accelerometer integrated twice, beside the truth and the front method's estimate. */
export default function Integration({ snapshot, stale }: TrackProps): JSX.Element {
  const [readings, integrated, estimated] = snapshot.tracks;
  const figure = useMemo((): Figure | undefined => {
    if (!readings) return undefined;
    const [truth, ...estimates] = panelOf(snapshot, estimated).series;
    const { x, y } = integrated.traces[0];
    const front = estimates
      .filter(({ rank }) => rank === snapshot.front)
      .map((one): Series => ({
        ...plainlyNamed(one, snapshot),
        role: 'front',
        deviation: undefined,
      }));
    const position = { title: sentenceCase(estimated.title), label: estimated.unit };
    return {
      title: 'An accelerometer, integrated twice',
      x: { label: 'Time (s)' },
      panels: [
        {
          heading: '1. What the sensor recorded',
          title: sentenceCase(readings.title),
          label: readings.unit,
          height: 0.6,
          series: [
            { x: readings.traces[0].x, y: readings.traces[0].y, name: 'Readings', ink: MUTED_INK },
          ],
        },
        {
          ...position,
          heading: '2. Integrated twice',
          series: [
            truth,
            {
              x,
              y,
              id: 'integrated',
              name: 'Integrated twice',
              role: 'front',
              ink: INTEGRATED_INK,
            },
          ],
        },
        ...front.map((one) => ({ ...position, heading: '3. With a model', series: [truth, one] })),
      ],
    };
  }, [snapshot, readings, integrated, estimated]);
  if (!figure)
    return <p className="prompt">Add an accelerometer, to see its readings integrated twice.</p>;
  const shaken = snapshot.scenario.loads.some(({ at }) => at === 'ground');
  return (
    <Chart figure={figure} stale={stale}>
      <span className="remark">
        Integrated twice, it misses by {percent(integrated.error)}
        {shaken && ", even with the ground's true motion taken off"}.
      </span>
    </Chart>
  );
}
