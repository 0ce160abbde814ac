import type { JSX } from 'react';
import { type NameOptions, namesOn } from '../../studies/present/drawing/names';
import { useScene } from './scene';

export function Names(options: NameOptions): JSX.Element | undefined {
  const named = namesOn(useScene(), options);
  if (!named) return undefined;
  return (
    <g className={options.isTag ? 'tag' : 'names'}>
      {named.map(({ name, spot: [x, y] }, i) => (
        <text key={i} x={x} y={y}>
          {name}
        </text>
      ))}
    </g>
  );
}
