import { type JSX, useEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import { kindOfStructure } from '../../kinds';
import type { Scenario } from '../../scenario/schema';
import { layoutName, statedNoise, withFrame } from '../../scenario/sensors';
import { loadLabel } from '../../studies/present/labels';
import { extentOf } from '../../studies/present/placement/words';
import { useTask } from '../bridge/use-task';
import { Parts } from '../calibration/Parts';
import { Storeys } from '../calibration/Storeys';
import { Notes } from '../controls/Notes';
import { figure } from '../controls/Table';
import { Working } from '../controls/Working';
import { wordsOf } from '../help/plain-words';
import { findingsInWords } from '../loads/findings';
import { PeakTable } from '../outputs/PeakTable';
import { PrintedLayouts, useLayoutWork } from '../placement/PrintedLayouts';
import { readingOf } from '../scoreboard/reading';
import { bandRemarks } from '../scoreboard/remarks';
import { Scoreboard } from '../scoreboard/Scoreboard';
import { verdictText } from '../structure/Verdict';
import type { ResultsProps } from '../views/props';

function signalText({ signal }: Scenario['loads'][number]): string {
  if (!signal) return 'unknown';
  const { kind, ...values } = signal;
  const details = Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : `${wordsOf(name)} ${value}`,
  );
  return `${kind === 'earthquake' ? 'synthetic earthquake' : kind} (${details.join(', ')})`;
}

function noiseText({ sensors, noise }: Scenario): string {
  const stated = sensors.filter((sensor) => statedNoise(sensor, noise) !== undefined).length;
  if (stated > 0 && stated === sensors.length) return "noise at each datasheet's level";
  return `noise of ${noise.percent} % of RMS${stated > 0 ? ", or the datasheet's level" : ''}`;
}

function setUpOf({ snapshot, outline }: ResultsProps): [string, string][] {
  const { scenario, rows, step, layout } = snapshot;
  const { structure, loads, sensors, noise, measurements, model, time } = scenario;
  const accelerometer = sensors.find(({ kind }) => kind === 'acceleration');
  return [
    [
      'Structure',
      `${kindOfStructure(structure).name}, ${extentOf(outline)}, lowest frequency ${figure(outline.frequencies.find((hertz) => hertz > 0))} Hz`,
    ],
    ['Loads', loads.map((load) => `${loadLabel(outline, load)}: ${signalText(load)}`).join('; ')],
    [
      'Sensors',
      layoutName(sensors) +
        (accelerometer ? `, with ${withFrame(accelerometer).frame} acceleration` : ''),
    ],
    [
      'Data',
      `${measurements ? `measured, from ${measurements.file}` : `simulated, with ${noiseText(scenario)} (seed ${noise.seed})`}; ${rows} samples at ${figure(step)} s, ${time.hold} hold`,
    ],
    [
      "Estimator's model",
      `${model.modes ?? (outline.wireframe ? outline.frequencies.length : 'all')} modes${(model.residualVectors ?? outline.residualVectors) ? ', residual vectors' : ''}${model.stiffnessError ? `, stiffness off by ${model.stiffnessError} %` : ''}`,
    ],
    ['Layout', verdictText(layout).join('. ')],
  ];
}

/** The chart and the structure, as data addresses. */
export interface Images {
  image?: string;
  drawing?: string;
}

/** It shows only in print. It is printed once its chart, its fit and its layouts' figures are ready. */
export function Report({ snapshot, outline, image, drawing }: ResultsProps & Images): JSX.Element {
  const [awaited, setAwaited] = useState([image, drawing].filter(Boolean).length);
  const onLoad = (): void => setAwaited((count) => count - 1);
  const layouts = useLayoutWork();
  const fit = useTask('results/calibration', undefined, {
    when: Boolean(snapshot.scenario.calibration),
  });
  const unfinished = [...Object.values(layouts), fit].find(
    ({ status }) => status === 'running' || status === 'cancelled',
  );
  const summary = fit.value?.summary;
  const complete = awaited === 0 && !unfinished;
  useEffect(() => void (complete && print()), [complete]);
  const page = createPortal(
    <article className="report">
      <h1>{snapshot.scenario.name ?? 'Hindsight study'}</h1>
      <dl>
        {setUpOf({ snapshot, outline }).flatMap(([term, text]) => [
          <dt key={term}>{term}</dt>,
          <dd key={`${term} text`}>{text}</dd>,
        ])}
      </dl>
      {drawing && (
        <img className="of-structure" src={drawing} alt="The structure" onLoad={onLoad} />
      )}
      {image && <img src={image} alt="The chart that was on the page" onLoad={onLoad} />}
      <PrintedLayouts {...layouts} />
      <p>{readingOf(snapshot)}</p>
      <Scoreboard snapshot={snapshot} outline={outline} details />
      <PeakTable snapshot={snapshot} outline={outline} />
      {summary?.applied && <Storeys groups={summary.groups} />}
      {summary?.applied && summary.parts && <Parts parts={summary.parts} />}
      <Notes
        notes={[
          ...new Set([
            ...(snapshot.sensorCheck ?? []).map(({ message }) => message),
            ...(summary?.reasons ?? []),
            ...findingsInWords(snapshot),
            ...bandRemarks(snapshot),
            ...snapshot.notes,
          ]),
        ]}
      />
    </article>,
    document.body,
  );
  return (
    <>
      {unfinished && <Working {...unfinished} />}
      {page}
    </>
  );
}
