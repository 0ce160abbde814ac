import katex from 'katex';
import 'katex/dist/katex.min.css';
import { type JSX, useEffect, useMemo, useRef } from 'react';
import { EQUATIONS } from '../../estimators/equations';
import { METHOD_IDS, METHODS } from '../../estimators/methods';
import { windowOf } from '../../scenario/parse';
import { Chart } from '../charts/Chart';
import type { Figure, Series } from '../charts/figure';
import { MUTED_INK } from '../charts/palette';
import { panelOf, scaledToTruth } from '../charts/track-panels';
import { Choice } from '../controls/Choice';
import { Field } from '../controls/Field';
import { figure as shown } from '../controls/Table';
import { methodNames, methodSummary, theMethod, theMethodOf } from '../help/names';
import { Explained, Term } from '../help/Term';
import { setView, useView } from '../state/study';
import type { TrackProps } from './props';

function Equation({ tex, caption }: { tex: string; caption: string }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => katex.render(tex, element.current as HTMLElement, { displayMode: true }), [tex]);
  return (
    <li>
      <Explained text={caption} />
      <div ref={element} className="equation" />
    </li>
  );
}

/** Moves the window along the measurements, and shows the estimate as far as it has got. */
function Stepper({ snapshot, stale, index }: TrackProps & { index: number }): JSX.Element {
  const { tracks, scenario, step } = snapshot;
  const times = tracks[0].traces[0].x;
  const { reached = Math.floor(times.length / 3) } = useView();
  const k = Math.min(reached, times.length - 1);
  const window = windowOf(scenario.estimators[index]);
  const name = methodNames(scenario.estimators)[index];
  const figure = useMemo((): Figure => {
    const measured = panelOf(snapshot, tracks[0]);
    const load = scaledToTruth(panelOf(snapshot, tracks[1])).panel;
    const soFar = load.series.flatMap<Series>((one) => {
      if (one.role === 'truth') return one;
      if (one.name !== name) return [];
      const [x, y] = [times.slice(0, k + 1), Array.from(one.y).slice(0, k + 1)];
      return { ...one, x, y, style: 'marked' };
    });
    return {
      title: 'The window, step by step',
      x: { label: 'Time (s)', range: [times[0] - step, times[times.length - 1] + step] },
      panels: [
        {
          ...measured,
          series: measured.series.map((one) => ({
            ...one,
            id: 'sensor',
            name: 'Readings',
            role: undefined,
            style: 'marked',
            ink: MUTED_INK,
          })),
        },
        { ...load, series: soFar },
      ],
      shaded: [times[k] - step / 2, times[Math.min(k + window, times.length - 1)] + step / 2],
    };
  }, [snapshot, tracks, times, step, k, window, name]);

  const wait =
    window === Infinity
      ? 'the whole record'
      : window === 0
        ? 'nothing'
        : `${window} more samples, or ${shown(window * step, 2)} s`;
  return (
    <Chart figure={figure} stale={stale}>
      <Field label="Step the window">
        {(attributes) => (
          <input
            {...attributes}
            type="range"
            max={times.length - 1}
            value={k}
            onChange={(event) => setView({ reached: event.target.valueAsNumber })}
          />
        )}
      </Field>
      <span className="remark">
        For the load at {shown(times[k], 4)} s, {theMethod(name)} waits for {wait}.
      </span>
    </Chart>
  );
}

export default function Theory({ snapshot, stale }: TrackProps): JSX.Element {
  const { scenario, results } = snapshot;
  const { explained: method = scenario.estimators[0]?.method ?? 'us' } = useView();
  const index = results.findIndex((result) => result?.method === method && 'parameters' in result);
  return (
    <div className="split chart-first">
      <div className="split-side" role="group" aria-label="Equations" tabIndex={0}>
        <Choice
          label="Method to explain"
          help={methodSummary({ method })}
          value={method}
          options={METHOD_IDS.map((id) => [id, METHODS[id].name])}
          onChange={(explained) => setView({ explained })}
        />
        <p>
          Every method repeats two steps. It <b>predicts</b> the next instant from its{' '}
          <Term of="model">model</Term>, and then <b>corrects</b> that by what the sensors read. A{' '}
          <Term of="smoother">smoother</Term> also looks ahead, through the grey window on the
          chart.
        </p>
        <h3>In equations</h3>
        <ol className="equations">
          {EQUATIONS[method].map((step) => (
            <Equation key={step.tex} {...step} />
          ))}
        </ol>
      </div>
      <div className="split-main">
        {index < 0 ? (
          <p className="prompt">
            Add {theMethodOf(method)} under Choose methods, to step its window along the readings.
          </p>
        ) : (
          <Stepper snapshot={snapshot} stale={stale} index={index} />
        )}
      </div>
    </div>
  );
}
