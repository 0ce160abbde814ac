import type { JSX, SVGAttributes } from 'react';
import { range } from '../../../linalg/vector';
import type { Pose } from '../use-pose';
import './drawing.css';
import { displaced, type Layout } from './layout';
import { Displaced, MassMark, SupportMark } from './marks';
import { strokesOf } from './strokes';

function Ground({ ground: [x, y], half }: Layout): JSX.Element {
  const hatching = range(14).map((i) => `M${x + 0.2 * half * (i - 6)} ${y}l${-half / 7} 3`);
  return (
    <>
      <path className="hatching" d={hatching.join('')} />
      <path d={`M${x - 1.4 * half} ${y}h${2.8 * half}`} />
    </>
  );
}

type DrawingProps = SVGAttributes<SVGSVGElement> & { layout: Layout; pose: Pose };

/** Any structure, with the estimate as a ghost over it. Its children are further marks. */
export function Drawing({ layout, pose, children, ...svg }: DrawingProps): JSX.Element {
  const { members, supports, masses } = layout.geometry;
  const solid = displaced(layout, pose.solid ?? pose.ghost);
  const paths = (posed: Layout): (JSX.Element | '')[] =>
    Object.entries(strokesOf(posed, layout)).map(
      ([name, d]) => d && <path key={name} className={name} d={d} />,
    );
  return (
    <svg aria-hidden={!svg.role} {...svg} className={`drawing ${svg.className ?? ''}`}>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" className="stretched">
        <g className={pose.ghost ? 'solid pale' : 'solid'}>{paths(solid)}</g>
        {pose.ghost && (
          <g className="ghost" style={{ stroke: pose.ghostColour }}>
            {paths(displaced(layout, pose.ghost))}
          </g>
        )}
        {members.some(({ from }) => from < 0) && <Ground {...layout} />}
      </svg>
      <Displaced value={solid}>
        {supports.map((support, i) => (
          <SupportMark key={i} {...support} />
        ))}
        {masses.map((site, i) => (
          <MassMark key={i} site={site} />
        ))}
        {children}
      </Displaced>
    </svg>
  );
}
