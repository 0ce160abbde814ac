import { type JSX, useMemo } from 'react';
import type { OutputSpec } from '../../scenario/schema';
import { zoomForView } from '../../scenario/view';
import { hasPlace } from '../../structure/quantities';
import { Chart } from '../charts/Chart';
import { Check } from '../controls/Check';
import { Guarded } from '../controls/Guarded';
import { NumberField } from '../controls/NumberField';
import { Explained } from '../help/Term';
import { useResults } from '../state/results';
import { edit, setView, useScenario, useView } from '../state/study';
import type { TrackProps } from '../views/props';
import { type Charted, cyclesFigure, envelopeFigure, historyFigure } from './figures';
import { NewOutput, Suggestions } from './NewOutput';
import './outputs.css';
import { PeakTable } from './PeakTable';
import { shownUnit } from './units';

const FIGURES = { history: historyFigure, envelope: envelopeFigure, cycles: cyclesFigure };
type Look = keyof typeof FIGURES;

function looksOf({ outline, output }: Charted): [Look, string][] {
  const looks: [Look, string, unknown][] = [
    ['history', 'History', true],
    ['envelope', `Peaks over the ${outline.line}`, outline.line && hasPlace(output.kind)],
    ['cycles', 'Fatigue cycles', output.fatigue],
  ];
  return looks.filter(([, , applies]) => applies).map(([look, label]) => [look, label]);
}

function OutputFields({ index }: { index: number }): JSX.Element | null {
  const output = useScenario().outputs?.[index];
  if (!output) return null;
  const { unit, factor } = shownUnit(output.kind);
  const set = (changes: Partial<OutputSpec>): boolean =>
    edit((draft) => Object.assign(draft.outputs?.[index] ?? {}, changes));
  return (
    <div className="output-fields">
      <NumberField
        optional
        label="Limit"
        unit={unit}
        above={0}
        placeholder="none"
        value={output.limit && output.limit * factor}
        onChange={(limit) => set({ limit: limit && limit / factor })}
      />
      <Check
        label="Count fatigue"
        checked={output.fatigue !== undefined}
        onChange={(on) => set({ fatigue: on ? { slope: 3 } : undefined })}
      />
      {output.fatigue && (
        <NumberField
          label="Slope"
          term="slope"
          least={1}
          most={50}
          value={output.fatigue.slope}
          onChange={(slope) => set({ fatigue: { slope } })}
        />
      )}
    </div>
  );
}

function OutputChart({
  stale,
  snapshot,
  outline,
  output,
  index,
}: Charted & { stale: boolean }): JSX.Element {
  const { look: wanted = 'history' } = useView();
  const charted = useMemo(
    () => ({ snapshot, outline, output, index }),
    [snapshot, outline, output, index],
  );
  const looks = looksOf(charted);
  const look = looks.some(([one]) => one === wanted) ? wanted : 'history';
  const figure = useMemo(() => FIGURES[look](charted), [look, charted]);
  return (
    <>
      <div className="output-bar">
        {looks.length > 1 && (
          <div className="segmented" role="group" aria-label="Chart">
            {looks.map(([one, label]) => (
              <button key={one} aria-pressed={one === look} onClick={() => setView({ look: one })}>
                {label}
              </button>
            ))}
          </div>
        )}
        <Guarded part="settings">
          <OutputFields index={index} />
        </Guarded>
      </div>
      <Chart
        compact
        figure={figure}
        stale={stale}
        onChoose={(front) => setView({ front })}
        onZoom={(zoom) =>
          look === 'history' && setView({ zoom: zoom && zoomForView(zoom, snapshot) })
        }
      />
    </>
  );
}

/** What follows from the estimated motion: drifts, forces, stresses and fatigue. */
export default function Outputs({ snapshot, stale }: TrackProps): JSX.Element | null {
  const outline = useResults((state) => state.outline);
  const { output: wanted = 1 } = useView();
  if (!outline) return null;
  const { outputs = [] } = snapshot.scenario;
  const index = Math.min(wanted, outputs.length) - 1;
  return (
    <div className="outputs">
      {outputs.length === 0 ? (
        <>
          <p>
            <Explained
              text={`Once a method knows how the whole structure moved, it can read off what no sensor measured, such as ${outline.wireframe ? 'the axial force in a member' : 'a storey drift'}, a stress, or the fatigue that was used up. Each comes with its uncertainty.`}
            />
          </p>
          <Suggestions outline={outline} />
        </>
      ) : (
        <>
          <PeakTable snapshot={snapshot} outline={outline} charted={index} />
          <OutputChart {...{ snapshot, outline, index, stale }} output={outputs[index]} />
        </>
      )}
      <Guarded part="settings">
        <NewOutput outline={outline} />
      </Guarded>
    </div>
  );
}
