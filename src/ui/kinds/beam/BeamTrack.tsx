import { type CSSProperties, type JSX, type KeyboardEvent, type MouseEvent, useState } from 'react';
import { kindOfCode } from '../../../scenario/sensors';
import { lastPosition } from '../../../structure/geometry';
import { atGauge, siteLabel } from '../../../structure/labels';
import { QUANTITIES, type SensorKind } from '../../../structure/quantities';
import { positionOf } from '../../../structure/site';
import type { Outline } from '../../../studies/present/views/outline';
import { Icon } from '../../controls/Icon';
import { sensorName } from '../../help/names';
import { moveLoad, toggleSensor } from '../../state/edits';
import { accessTo } from '../../state/embed';
import { chosenLoad, edit, setView, useScenario, useStudy } from '../../state/study';
import { Drawing } from '../../structure/drawing/Drawing';
import {
  displaced,
  type Layout,
  layoutOf,
  nearestNode,
  ranked,
  spotAt,
  spotUnder,
} from '../../structure/drawing/layout';
import { attendTo, leave, SensorSlot } from '../../structure/slots';
import { StudyMarks } from '../../structure/StudyMarks';
import { usePose } from '../../structure/use-pose';
import './beams.css';

/** What a click on the beam does: place a sensor of a kind, move the load, or chart that place. */
type Tool = SensorKind | 'load' | 'chart';

/** With Shift, the cursor leaves the points, and moves by this share of the length. */
const FINE_STEP = 1 / 200;
/** Sensors nearer than this share of the length would cover one another. */
const CROWDED = 0.14;
/** Per cent of the box, at each end. */
const MARGIN = 7;

const isSensor = (tool: Tool): tool is SensorKind => tool in QUANTITIES;

function apply(tool: Tool, x: number): void {
  if (tool === 'chart') setView({ point: x });
  else if (accessTo(tool === 'load' ? 'load' : 'structure')) return;
  else if (tool !== 'load') edit((draft) => toggleSensor(draft, tool, { x }));
  else edit((draft) => moveLoad(draft, chosenLoad(useStudy.getState()), { x }));
}

interface ToolsProps {
  kinds: SensorKind[];
  tool: Tool;
  onChoose(tool: Tool): void;
}

function Tools({ kinds, tool, onChoose }: ToolsProps): JSX.Element {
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
      {button('chart', 'Chart a place', <Icon name="ring" />)}
    </div>
  );
}

/** A line across the beam, with its place written at one end. */
function Cursor({ layout, x }: { layout: Layout; x: number }): JSX.Element {
  const [left, top] = spotAt(layout, x).map((share) => `${share}%`);
  const [x1, y1, x2, y2] = layout.level ? [left, '16%', left, '84%'] : ['2%', top, '98%', top];
  return (
    <svg className="drawing beam-cursor">
      <line {...{ x1, y1, x2, y2 }} />
      <text x={x1} y={y1} dy={-4} textAnchor={layout.level ? 'middle' : 'start'}>
        {siteLabel(layout.geometry, { x })}
      </text>
    </svg>
  );
}

/** The beam, with the sensors that ride on it. A click on one takes it off. */
function Swaying({ layout, children }: { layout: Layout; children: JSX.Element }): JSX.Element {
  const pose = usePose();
  const posed = displaced(layout, pose.solid ?? pose.ghost);
  const placed = ranked(layout, useScenario().sensors, CROWDED);
  return (
    <div
      className={`beam ${layout.level ? 'level' : 'upright'}`}
      style={{ '--last-rank': Math.max(1, ...placed.map(({ rank }) => rank)) } as CSSProperties}
    >
      {children}
      <Drawing layout={layout} pose={pose}>
        <StudyMarks />
      </Drawing>
      {placed.map(({ sensor, rank }, i) => {
        const [left, top] = spotAt(posed, positionOf(sensor));
        const where = atGauge(layout.geometry, sensor);
        return (
          <SensorSlot
            key={i}
            {...{ sensor, where }}
            style={{ left: `${left}%`, top: `${top}%`, '--rank': rank } as CSSProperties}
            title={`${sensor.name || sensorName(sensor.kind)} ${where}. Click to take it off.`}
          />
        );
      })}
    </div>
  );
}

/** A beam, upright or level, on which sensors and loads are placed by pointer or keyboard. */
export default function BeamTrack({ outline }: { outline: Outline }): JSX.Element {
  const layout = layoutOf(outline, { margins: [MARGIN, MARGIN], sway: 13 });
  const [{ sensorKinds }, { positions, level }, length] = [outline, layout, lastPosition(outline)];
  const [chosen, setChosen] = useState<Tool>('strain');
  const [wanted, setWanted] = useState<number>();
  const tool = isSensor(chosen) && !sensorKinds.includes(chosen) ? 'acceleration' : chosen;
  const cursor = Math.min(wanted ?? positions[positions.length >> 1], length);

  const point = (x: number): number => {
    setWanted(x);
    attendTo(isSensor(tool) ? { kind: tool, x } : undefined);
    return x;
  };
  const fine = (x: number): number => {
    const step = FINE_STEP * length;
    return Math.min(length, Math.max(0, +(Math.round(x / step) * step).toPrecision(6)));
  };
  const follow = (event: MouseEvent): number => {
    const spot = spotUnder(event);
    const share = ((level ? spot[0] : 100 - spot[1]) - MARGIN) / (100 - 2 * MARGIN);
    return point(event.shiftKey ? fine(share * length) : positions[nearestNode(layout, spot)]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const [back, on] = shiftKey
      ? [-1, 1].map((sign) => fine(cursor + sign * FINE_STEP * length))
      : [positions.findLast((x) => x < cursor) ?? 0, positions.find((x) => x > cursor) ?? length];
    const target = {
      ArrowUp: on,
      ArrowRight: on,
      ArrowDown: back,
      ArrowLeft: back,
      Home: 0,
      End: length,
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
      <Swaying layout={layout}>
        <div
          className="beam-track"
          role="slider"
          tabIndex={0}
          aria-label="Place on the beam. Arrow keys move; Enter or a sensor's letter places it."
          aria-orientation={level ? 'horizontal' : 'vertical'}
          aria-valuemin={0}
          aria-valuemax={length}
          aria-valuenow={cursor}
          aria-valuetext={siteLabel(outline, { x: cursor })}
          aria-describedby="slot-hint"
          onPointerMove={follow}
          onPointerLeave={leave}
          onBlur={leave}
          onClick={(event) => apply(tool, follow(event))}
          onKeyDown={onKeyDown}
        >
          <Cursor layout={layout} x={cursor} />
        </div>
      </Swaying>
      <Tools kinds={sensorKinds} tool={tool} onChoose={setChosen} />
    </>
  );
}
