// The live chart. It is redrawn at every frame, which is too often for Plotly.
import { peak, range } from '../../linalg/vector';
import { evenSample } from '../../signals/thin';
import { siteLabel } from '../../structure/labels';
import { positionOf } from '../../structure/site';
import type { RigOutline } from '../../studies/push/rig';
import { GRID_INK, inkOf, MUTED_INK, PALE_INK, TRUTH_INK } from '../charts/palette';
import { sensorName } from '../help/names';
import type { Theme } from '../state/theme';
import type { PushState } from './push-state';

/** Seconds on the screen that the chart spans, and that a narrow one does. */
const [SPAN, NARROW_SPAN, NARROW_PIXELS] = [10, 5, 400];
const MOST_LANES = 4;
/** Pixels, and the readings' share of the height. */
const [HEADING, AXIS, READINGS_SHARE] = [20, 18, 0.48];
/** The force's panel reaches this many full forces each way. */
const FORCE_RANGE = 1.3;
/** With a deviation of this many full forces, an estimate is drawn as dots. */
const WILD = 0.4;

interface Look {
  width: number;
  height: number;
  theme: Theme;
  /** Turns a page when the chart is full, and does not scroll. */
  still: boolean;
}

interface Lane {
  top: number;
  height: number;
  /** The value at its top edge. */
  size: number;
}

const levelIn = ({ top, height, size }: Lane, value: number): number =>
  top + (height * (1 - Math.max(-1, Math.min(1, value / size)))) / 2;

const laneLabel = ({ sensors, geometry }: RigOutline, j: number): string =>
  sensors[j].name ||
  `${sensorName(sensors[j].kind)}, ${siteLabel(geometry, sensors[j])}${sensors[j].face ? `, ${sensors[j].face}` : ''}`;

export function drawTraces(
  context: CanvasRenderingContext2D,
  rig: RigOutline,
  { forces, readings, estimates, phase }: PushState,
  { width, height, theme, still }: Look,
): void {
  const count = readings.length;
  const usual = Math.ceil((width < NARROW_PIXELS ? NARROW_SPAN : SPAN) / (rig.step * rig.slowdown));
  // Once the clock has stopped, the whole push is shown.
  const span = phase === 'running' ? usual : Math.max(usual, count);
  const first =
    still && phase === 'running' ? span * Math.floor(count / span) : Math.max(0, count - span);
  const across = (k: number): number => ((k - first) / span) * width;
  const [muted, grid] = [MUTED_INK[theme], GRID_INK[theme]];

  const write = (text: string, x: number, y: number, heading = false): void => {
    context.font = `${heading ? '600 12' : '11'}px 'Inter Variable', system-ui, sans-serif`;
    context.fillStyle = heading ? TRUTH_INK[theme] : muted;
    context.fillText(text, x, y, width);
  };
  const trace = (lane: Lane, rows: number[], valueAt: (k: number) => number): void => {
    for (const k of rows) context.lineTo(across(k), levelIn(lane, valueAt(k)));
  };
  const rowsTo = (end: number): number[] => range(Math.max(0, end - first), first);
  const line = (
    lane: Lane,
    end: number,
    valueAt: (k: number) => number,
    colour: string,
    thickness: number,
  ): void => {
    context.beginPath();
    trace(lane, rowsTo(end), valueAt);
    Object.assign(context, {
      strokeStyle: colour,
      lineWidth: thickness,
      lineJoin: 'round',
    }).stroke();
  };
  const zeroLine = (lane: Lane): void => {
    context.fillStyle = grid;
    context.fillRect(0, lane.top + lane.height / 2, width, 1);
  };

  context.clearRect(0, 0, width, height);
  const room = height - 2 * HEADING - AXIS;
  const highestFirst = range(rig.sensors.length).sort(
    (a, b) => positionOf(rig.sensors[b]) - positionOf(rig.sensors[a]),
  );
  const shown = evenSample(highestFirst, MOST_LANES);
  const some =
    shown.length < rig.sensors.length ? ` (${shown.length} of ${rig.sensors.length})` : '';
  write(`1. What the sensors record${some}`, 0, 13, true);
  shown.forEach((j, i) => {
    const each = (READINGS_SHARE * room) / shown.length;
    const size = Math.max(rig.readingSizes[j] / 4, peak(rowsTo(count).map((k) => readings[k][j])));
    const lane = { top: HEADING + i * each + 11, height: each - 12, size };
    zeroLine(lane);
    line(lane, count, (k) => readings[k][j], muted, 1);
    write(laneLabel(rig, j), 0, lane.top - 1);
  });

  const top = 2 * HEADING + READINGS_SHARE * room;
  const lane = { top, height: height - AXIS - top, size: FORCE_RANGE };
  const ink = inkOf({ method: rig.method })[theme];
  write('2. Your push, inferred from them', 0, top - 5, true);
  // The samples that the smoother is still waiting on.
  context.fillStyle = grid;
  context.fillRect(
    across(estimates.length),
    top,
    across(count) - across(estimates.length),
    lane.height,
  );
  zeroLine(lane);
  line(lane, count, (k) => forces[k], PALE_INK[theme], 6);
  const known = rowsTo(estimates.length);
  if ((estimates.at(-1)?.deviation ?? 0) > WILD) {
    // As a line, an estimate that is mostly noise would paint a solid block.
    context.fillStyle = ink;
    const onScale = known.filter((k) => Math.abs(estimates[k].force) < FORCE_RANGE);
    for (const k of onScale)
      context.fillRect(across(k) - 1, levelIn(lane, estimates[k].force) - 1, 2, 2);
    if (2 * onScale.length < known.length)
      write('The estimate is mostly off the scale.', 0, top + lane.height - 4);
  } else {
    context.beginPath();
    trace(lane, known, (k) => estimates[k].force + 2 * estimates[k].deviation);
    trace(lane, known.toReversed(), (k) => estimates[k].force - 2 * estimates[k].deviation);
    context.fillStyle = `${ink}22`;
    context.fill();
    line(lane, estimates.length, (k) => estimates[k].force, ink, 1.8);
  }

  const every = Math.ceil(span / usual) * Math.round(usual / 5);
  for (let k = every * Math.ceil(first / every); across(k) < width - 30; k += every)
    write(`${+(k * rig.step).toPrecision(3)} s`, across(k), height - 4);
}
