import { type JSX, useMemo } from 'react';
import { isMotion, QUANTITIES } from '../../../structure/quantities';
import { isInSight, written } from '../../../studies/present/drawing/paths';
import { useScene } from '../../stage/scene';
import { arranged, type Chart, lanesIn, type Mark, standsOut } from './arrange';
import { Badges } from './Badges';
import { Figures } from './Figures';
import { STRIP } from './lanes';
import type { Shades } from './shades';
import { keyOf, type Slot } from './slots';
import { changeText } from './words';

/** From this bin on, a shade is too strong for the usual ink. */
const STRONG = 7;
/** In pixels: what a slot needs to show a dot, a letter or a figure. */
const ROOM = { dot: 6, letter: 12, figure: [38, 13] };

/** A pill in a lane. In space a gauge is a square, and a sensor of motion a drop that points its way. */
function outlineOf({ slot, size, bearing }: Mark, inLanes: boolean, grown: number = 0): string {
  const [x, y] = size.map((side) => side / 2 + grown);
  if (bearing) {
    const at = (ahead: number, aside: number): string =>
      written([
        x * (ahead * bearing[0] - aside * bearing[1]),
        x * (ahead * bearing[1] + aside * bearing[0]),
      ]);
    return `M${at(1.55, 0)}L${at(0.645, 0.764)}A${x} ${x} 0 1 1 ${at(0.645, -0.764)}z`;
  }
  const [shortest, { kind, member }] = [Math.min(x, y), slot.sensors[0]];
  const isRound = inLanes ? shortest > 4 && x > y : kind ? isMotion(kind) : member === undefined;
  const r = isRound ? shortest : shortest > 4 ? 3 : 0;
  const corner = (across: number, down: number): string =>
    `a${r} ${r} 0 0 1 ${across * r} ${down * r}`;
  return `M${r - x} ${-y}H${x - r}${corner(1, 1)}V${y - r}${corner(-1, 1)}H${r - x}${corner(-1, -1)}V${r - y}${corner(1, -1)}z`;
}

function faceOf({ slot, size }: Mark, inLanes: boolean): string | undefined {
  const [{ kind }] = slot.sensors;
  if (slot.number) return String(slot.number);
  if (!kind || slot.state === 'barred') return undefined;
  const { code } = QUANTITIES[kind].sensor;
  if (!inLanes) return size[0] >= ROOM.letter ? code : undefined;
  if (size.some((side, i) => side < ROOM.figure[i] - (standsOut(slot) ? 6 : 0))) return undefined;
  return changeText(slot) || code;
}

interface FaceProps {
  mark: Mark;
  inLanes: boolean;
  /** Left out while something else is the subject, and a free slot is then a mere dot. */
  shades?: Shades;
}

function Face({ mark, inLanes, shades }: FaceProps): JSX.Element {
  const { slot, spot, size } = mark;
  const { state, factor, number, isBarred } = slot;
  const isQuiet = !shades && !standsOut(slot);
  const bin = factor && !standsOut(slot) ? shades?.binOf(factor) : undefined;
  const [face, shortest] = [faceOf(mark, inLanes), Math.min(...size)];
  const isStrip = inLanes && shortest <= STRIP + 1;
  const classes = [
    state,
    number && 'numbered',
    slot.sensors[0].holdOut && 'held-out',
    bin !== undefined && (bin < STRONG ? 'shaded' : 'shaded strong'),
    isStrip && 'strip',
  ];
  return (
    <g
      className={classes.filter(Boolean).join(' ')}
      data-slot={keyOf(slot)}
      transform={`translate(${written(spot)})`}
    >
      {isQuiet ? (
        shortest > ROOM.dot && !isStrip && !isBarred && <circle r={Math.min(3.5, shortest / 3)} />
      ) : (
        <>
          {(inLanes || state !== 'barred' || number) && (
            <path d={outlineOf(mark, inLanes)} style={{ fill: shades?.colours[bin ?? -1] }} />
          )}
          {face && <text y={-0.5}>{face}</text>}
        </>
      )}
    </g>
  );
}

interface SlotMarksProps extends Pick<FaceProps, 'shades'> {
  chart: Chart;
  shown: Slot[];
  best?: Slot;
  pointed?: Slot;
}

export function SlotMarks({ chart, shown, shades, best, pointed }: SlotMarksProps): JSX.Element {
  const scene = useScene();
  const inLanes = lanesIn(scene, chart) !== undefined;
  const { marks, faces, stalks } = useMemo(() => {
    const seen = arranged(scene, chart, shown).filter(({ spot }) => isInSight(scene.size, spot));
    return {
      marks: seen,
      faces: seen.map((mark) => <Face key={keyOf(mark.slot)} {...{ mark, inLanes, shades }} />),
      stalks: seen
        .map(({ spot, node }) => (node ? `M${written(node)}L${written(spot)}` : ''))
        .join(''),
    };
  }, [scene, chart, shown, shades, inLanes]);
  const ring = (slot: Slot | undefined, className: string): JSX.Element | undefined => {
    const mark = marks.find((one) => one.slot === slot);
    const d = mark && outlineOf(mark, inLanes, 3);
    return (
      mark && (
        <g className={`ring ${className}`} transform={`translate(${written(mark.spot)})`}>
          <path className="halo" d={d} />
          <path d={d} />
        </g>
      )
    );
  };
  return (
    <g className="map-slots">
      <path className="stalk" d={stalks} />
      {faces}
      {ring(best, 'best')}
      {ring(pointed, 'pointed')}
      <Badges {...{ marks, inLanes }} isShaded={shades !== undefined} />
      {!inLanes && <Figures {...{ marks, best }} />}
    </g>
  );
}
