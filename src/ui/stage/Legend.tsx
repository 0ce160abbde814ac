import type { JSX } from 'react';
import type { Force } from '../../structure/member-forces';
import { figure } from '../controls/Table';
import { sentenceCase } from '../controls/text';
import { shownUnit } from '../outputs/units';
import { SCALES } from './colours';
import { useScene } from './scene';
import type { Coloured } from './use-forces';

export const FORCE_NAMES: Record<Force, string> = {
  axial: 'axial force',
  moment: 'bending moment',
  weak: 'weak-axis moment',
};

export const kindOfForce = (force: Force): 'axial' | 'moment' =>
  force === 'axial' ? 'axial' : 'moment';

export function legendTitle({ force, colouring, time }: Coloured): string {
  const name = FORCE_NAMES[force];
  const title = {
    now: `${name} at ${time?.toFixed(2)} s`,
    peak: `peak ${name}`,
    deviation: `deviation of the peak ${name}`,
  };
  return `${sentenceCase(title[colouring])} (${shownUnit(kindOfForce(force)).unit})`;
}

const [WIDTH, HEIGHT] = [231, 52];

/** In the bottom right corner, and part of the drawing, so that an export has it too. */
export function Legend({ coloured }: { coloured: Coloured }): JSX.Element {
  const { size } = useScene();
  const { force, colouring, most } = coloured;
  const [colours, top] = [SCALES[colouring], figure(most * shownUnit(kindOfForce(force)).factor)];
  const [less, more] = force === 'axial' ? [' compression', 'tension '] : ['', ''];
  const cell = WIDTH / colours.length;
  return (
    <g className="scale" transform={`translate(${size[0] - WIDTH - 12} ${size[1] - HEIGHT})`}>
      <rect className="ground" x={-6} y={-4} width={WIDTH + 12} height={HEIGHT} rx={6} />
      <text className="title" x={WIDTH} y={6}>
        {legendTitle(coloured)}
      </text>
      {colours.map((fill, i) => (
        <rect key={i} x={i * cell} y={17} width={cell + 0.5} height={8} style={{ fill }} />
      ))}
      <text className="first" y={36}>
        {colouring === 'now' ? `−${top}${less}` : '0'}
      </text>
      <text x={WIDTH} y={36}>
        {colouring === 'now' ? `${more}+${top}` : top}
      </text>
    </g>
  );
}
