import { type CSSProperties, type JSX, type KeyboardEvent, type MouseEvent, useState } from 'react';
import type { Beam } from '../../../kinds/beam/mesh';
import type { Sensor } from '../../../scenario/schema';
import { kindOfCode } from '../../../scenario/sensors';
import { pointLabel } from '../../../structure/labels';
import { hasPlace, QUANTITIES, type SensorKind } from '../../../structure/quantities';
import { positionOf } from '../../../structure/site';
import type { Outline } from '../../../studies/present/views/outline';
import { Icon } from '../../controls/Icon';
import { sensorName } from '../../help/names';
import { ChanceMarks } from '../../loads/Chances';
import { moveLoad, toggleSensor } from '../../state/edits';
import { accessTo } from '../../state/embed';
import { useResults } from '../../state/results';
import { edit, setView, useScenario, useStudy } from '../../state/study';
import { useAttention } from '../../structure/slots';
import { usePose } from '../../structure/use-pose';
import './beams.css';
import { BeamShape } from './BeamShape';
import { placeUnder, ranksOf, spotOf, styleAt, swayAt } from './layout';

/** What a click on the beam does: place a sensor of a kind, move the load, or chart that place. */
type Tool = SensorKind | 'load' | 'chart';

/** With Shift, the cursor leaves the points, and moves by this share of the length. */
const FINE_STEP = 1 / 200;

const isSensor = (tool: Tool): tool is SensorKind => tool in QUANTITIES;
const metres = (x: number): string => pointLabel({ form: 'beam' }, x);

function apply(tool: Tool, x: number): void {
  const { view, scenario } = useStudy.getState();
  if (tool === 'chart') setView({ point: x });
  else if (accessTo(tool === 'load' ? 'load' : 'structure')) return;
  else if (tool !== 'load') edit((draft) => toggleSensor(draft, tool, x));
  else edit((draft) => moveLoad(draft, Math.min(view.load ?? 1, scenario.loads.length) - 1, x));
}

function Tools({
  kinds,
  tool,
  onChoose,
}: {
  kinds: SensorKind[];
  tool: Tool;
  onChoose(tool: Tool): void;
}): JSX.Element {
  const button = (one: Tool, label: string, face: JSX.Element | string): JSX.Element => (
    <button
      key={one}
      aria-label={label}
      title={label}
      aria-pressed={one === tool}
      onClick={() => onChoose(one)}
    >
      {face}
    </button>
  );
  return (
    <div className="beam-tools" role="group" aria-label="What a click on the beam does">
      {kinds.map((kind) => button(kind, sensorName(kind), QUANTITIES[kind].sensor.code))}
      {button('load', 'Move the load', <Icon name="arrow" />)}
      {button('chart', 'Chart a place', <span className="charted-place" />)}
    </div>
  );
}

function usePlacedSensors(beam: Beam): { placed: Sensor[]; ranks: number[] } {
  const placed = useScenario().sensors.filter(({ kind }) => hasPlace(kind));
  return { placed, ranks: ranksOf(beam, placed.map(positionOf)) };
}

/** The loads and the sensors ride on the beam. A click on a sensor takes it off. */
function Riders({ beam, points }: { beam: Beam; points: number[] }): JSX.Element {
  const { loads } = useScenario();
  const charted = useResults((state) => state.snapshot?.focus.point);
  const pose = usePose();
  const riding = (x: number): CSSProperties =>
    styleAt(spotOf(beam, Math.min(x, beam.length), swayAt(points, pose.solid ?? pose.ghost, x)));
  const { placed, ranks } = usePlacedSensors(beam);
  return (
    <>
      <BeamShape beam={beam} points={points} pose={pose} />
      <svg className="chance-layer" aria-hidden="true">
        <ChanceMarks at={(x) => spotOf(beam, x).map((share) => `${share}%`)} />
      </svg>
      {charted !== undefined && <span className="charted-place" style={riding(charted)} />}
      {loads.map(({ at, x }, i) => (
        <span
          key={i}
          className="beam-load"
          style={riding(x ?? beam.supports[0].x)}
          hidden={!at && x === undefined}
        >
          {at === 'ground' ? 'ground' : loads.length > 1 && i + 1}
          <Icon name="arrow" />
        </span>
      ))}
      {placed.map((sensor, i) => {
        const x = positionOf(sensor);
        return (
          <button
            key={i}
            className={`slot${sensor.holdOut ? ' held-out' : ''}`}
            style={{ ...riding(x), '--rank': ranks[i] } as CSSProperties}
            aria-label={`${sensorName(sensor.kind)} at ${metres(x)}${sensor.holdOut ? ', held out' : ''}`}
            title={`${sensorName(sensor.kind)} at ${metres(x)}. Click to take it off.`}
            aria-pressed
            disabled={Boolean(accessTo('structure'))}
            onClick={() => apply(sensor.kind, x)}
          >
            {QUANTITIES[sensor.kind].sensor.code}
          </button>
        );
      })}
    </>
  );
}

/** A beam, upright or level, on which sensors and loads are placed by pointer or keyboard. */
export default function BeamDrawing({
  outline,
  beam,
}: {
  outline: Outline;
  beam: Beam;
}): JSX.Element {
  const { sensorKinds, drawn } = outline;
  const [chosen, setChosen] = useState<Tool>('strain');
  const [wanted, setWanted] = useState<number>();
  const tool = isSensor(chosen) && !sensorKinds.includes(chosen) ? 'acceleration' : chosen;
  const cursor = Math.min(wanted ?? drawn[drawn.length >> 1], beam.length);

  const lastRank = Math.max(1, ...usePlacedSensors(beam).ranks);

  const point = (x: number): number => {
    setWanted(x);
    useAttention.setState({ slot: isSensor(tool) ? { kind: tool, x } : undefined });
    return x;
  };
  const leave = (): void => useAttention.setState({ slot: undefined });
  const fine = (x: number): number => {
    const step = FINE_STEP * beam.length;
    return Math.min(beam.length, Math.max(0, +(Math.round(x / step) * step).toPrecision(6)));
  };
  const follow = (event: MouseEvent): number => {
    const x = placeUnder(beam, event.currentTarget.getBoundingClientRect(), event);
    return point(
      event.shiftKey
        ? fine(x)
        : drawn.reduce((a, b) => (Math.abs(b - x) < Math.abs(a - x) ? b : a)),
    );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const [back, on] = shiftKey
      ? [-1, 1].map((sign) => fine(cursor + sign * FINE_STEP * beam.length))
      : [drawn.findLast((x) => x < cursor) ?? 0, drawn.find((x) => x > cursor) ?? beam.length];
    const target = {
      ArrowUp: on,
      ArrowRight: on,
      ArrowDown: back,
      ArrowLeft: back,
      Home: 0,
      End: beam.length,
    }[key];
    const used =
      key === 'Enter' || key === ' ' ? tool : sensorKinds.find((kind) => kind === kindOfCode(key));
    if (target !== undefined) point(target);
    else if (used) apply(used, cursor);
    else return;
    event.preventDefault();
  };
  return (
    <>
      <div
        className={`beam ${beam.upright ? 'upright' : 'level'}`}
        style={{ '--last-rank': lastRank } as CSSProperties}
      >
        <div
          className="beam-track"
          role="slider"
          tabIndex={0}
          aria-label="Place on the beam. Arrow keys move; Enter or a sensor's letter places it."
          aria-orientation={beam.upright ? 'vertical' : 'horizontal'}
          aria-valuemin={0}
          aria-valuemax={beam.length}
          aria-valuenow={cursor}
          aria-valuetext={metres(cursor)}
          aria-describedby="slot-hint"
          onPointerMove={follow}
          onPointerLeave={leave}
          onBlur={leave}
          onClick={(event) => apply(tool, follow(event))}
          onKeyDown={onKeyDown}
        >
          <span
            className="beam-cursor"
            style={styleAt(spotOf(beam, cursor))}
            data-place={metres(cursor)}
          />
        </div>
        <Riders beam={beam} points={drawn} />
      </div>
      <Tools kinds={sensorKinds} tool={tool} onChoose={setChosen} />
    </>
  );
}
