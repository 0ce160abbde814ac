import type { JSX } from 'react';
import { positionOf } from '../../structure/site';
import type { RigOutline } from '../../studies/push/rig';
import { prefersStillness } from '../state/theme';
import { Drawing } from '../structure/drawing/Drawing';
import {
  type Framing,
  layoutOf,
  nearestNode,
  spotAt,
  spotUnder,
} from '../structure/drawing/layout';
import { Mark, SensorMarks } from '../structure/drawing/marks';
import { PushSlider, useGrip } from './grip';
import { liveliness, usePush } from './push-state';

/** In per cent of the width, the drag that is a full pull. */
const REACH = 22;
const FRAMING: Framing = { margins: [25, 8], sway: 32, half: 15.5, aspect: 0.5, standing: true };

function Arrow({ pull }: { pull: number }): JSX.Element {
  const [way, tip] = [Math.sign(pull), Math.sign(pull) * 14 + pull * 28];
  return <path className="arrow" d={`M0 0H${tip}m${-7 * way} -6l${7 * way} 6l${-7 * way} 6`} />;
}

/** The structure as a control: drag any floor sideways, or hold an arrow key. */
export function PushedFrame({ rig }: { rig: RigOutline }): JSX.Element {
  const state = usePush();
  const { pull, pose, phase, position = positionOf<number>(rig.site) } = state;
  const { geometry, sensors } = rig;
  // The hand pushes sideways, and chooses its place by height.
  const layout = layoutOf(geometry, FRAMING);
  const { positions, sway } = layout;
  const size = prefersStillness() ? 0 : liveliness(state);
  // A sway beyond a full pull's is squeezed, so that resonance stays in the picture.
  const solid = pose.map((share) => Math.tanh((size * REACH * share) / sway));
  const pushed = nearestNode(layout, spotAt(layout, position));
  const { site } = geometry.nodes[pushed];

  const grip = useGrip((start) => {
    const spot = spotUnder(start);
    return {
      position: positions[nearestNode(layout, spot)],
      pullAt: (event) => (spotUnder(event)[0] - spot[0]) / REACH,
    };
  });

  return (
    <PushSlider rig={rig} position={positions[pushed]} {...grip}>
      <Drawing layout={layout} pose={{ solid }}>
        <SensorMarks sensors={sensors} side={-1} size={0.045} />
        <Mark site={site} className="hand">
          {pull !== 0 && <Arrow pull={pull} />}
          <circle className="knob" r={11.5} />
          <path d="M-3 -4l-4 4l4 4M3 -4l4 4l-4 4" />
        </Mark>
        {phase === 'ready' && (
          <Mark site={site} side={1} className="hand">
            <text x={6} y={4}>
              Drag me
            </text>
          </Mark>
        )}
      </Drawing>
    </PushSlider>
  );
}
