import type { JSX } from 'react';
import { leastBy } from '../../../linalg/vector';
import { QUANTITIES } from '../../../structure/quantities';
import type { Size, Spot } from '../../../studies/present/drawing/camera';
import { isInSight } from '../../../studies/present/drawing/paths';
import { useScene } from '../../stage/scene';
import { type Mark, standsOut } from './arrange';
import { keyOf, type Slot } from './slots';
import { changeText } from './words';

/** In pixels: a letter's width, and a line's height. */
const [LETTER, LINE] = [6.4, 12];
const SIDES: Spot[] = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
];

type Box = Pick<Mark, 'spot' | 'size'>;

const overlaps = (a: Box, b: Box): boolean =>
  [0, 1].every((i) => 2 * Math.abs(a.spot[i] - b.spot[i]) < a.size[i] + b.size[i]);

/** A numbered one has lost its letter to its number. */
const textOf = (slot: Slot, [{ kind }] = slot.sensors): string =>
  slot.number && kind ? QUANTITIES[kind].sensor.code : changeText(slot);

/** In space a sensor has no room on it for its figure. That stands on its clearest side, or is left out. */
export function Figures({ marks, best }: { marks: Mark[]; best?: Slot }): JSX.Element[] {
  const stage = useScene().size.map((side) => side - LINE / 2) as Size;
  const named = marks.filter(({ slot }) => standsOut(slot) || slot === best).reverse();
  const taken: Box[] = [...named];
  return named.flatMap(({ slot, spot, size: [width], bearing = [0, 0] }) => {
    const text = textOf(slot);
    const size: Size = [LETTER * text.length, LINE];
    const boxes = SIDES.map((side) => {
      const ahead = side[0] * bearing[0] + side[1] * bearing[1];
      const clear = width / 2 + (slot === best ? 6 : 2) + 5 * Math.max(0, ahead);
      const middle = spot.map((part, i) => part + side[i] * (clear + size[i] / 2)) as Spot;
      return { spot: middle, size, isOverNode: ahead < -0.5 };
    }).filter((box) => isInSight(stage, box.spot) && !taken.some((other) => overlaps(box, other)));
    if (boxes.length === 0) return [];
    const box = leastBy(
      boxes,
      (one) => marks.filter((mark) => overlaps(one, mark)).length + Number(one.isOverNode),
    );
    taken.push(box);
    const className = `worth${slot.number ? ' of-number' : slot === best ? ' of-best' : ''}`;
    return (
      <text key={keyOf(slot)} className={className} x={box.spot[0]} y={box.spot[1]}>
        {text}
      </text>
    );
  });
}
