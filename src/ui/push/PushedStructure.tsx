import type { JSX, PointerEvent } from 'react';
import { leastBy } from '../../linalg/vector';
import { positionIn } from '../../structure/geometry';
import { type Movement, shapeOf, type Staged, stagedOf } from '../../structure/staged';
import type { Spot } from '../../studies/present/drawing/camera';
import { arrowPath, bearingOf } from '../../studies/present/drawing/glyphs';
import { apart } from '../../studies/present/drawing/scene';
import type { RigOutline } from '../../studies/push/rig';
import { At } from '../stage/marks';
import { Picture } from '../stage/Picture';
import { useScene } from '../stage/scene';
import { SensorMarks } from '../stage/study-marks';
import { reachOf } from '../stage/use-staged';
import { prefersStillness } from '../state/theme';
import { type Hold, PushSlider, useGrip } from './grip';
import { liveliness, usePush } from './push-state';

/** The pixels of a drag that is a full pull. */
const REACH = 60;
/** The widest sway, in reaches of the stage's. Resonance is squeezed to stay within it. */
const WIDEST = 2;

/** It takes hold of the nearest node, in whichever of its directions the drag best follows. */
function Hand({ staged, position }: { staged: Staged; position: number }): JSX.Element {
  const [scene, { pull, phase }] = [useScene(), usePush()];
  const { geometry, movements, anchorOf } = staged;
  const points = movements.slice(0, geometry.nodes.length).filter(({ axis }) => axis.some(Boolean));
  const pushed = points.find(({ site }) => positionIn(geometry, site) === position) ?? points[0];
  const grip = useGrip(({ currentTarget, clientX, clientY }): Hold => {
    const { x, y } = currentTarget.getBoundingClientRect();
    const { vertex } = leastBy(points, (one) =>
      apart(scene.spots[one.vertex], [clientX - x, clientY - y]),
    );
    const here = points.filter((one) => one.vertex === vertex);
    let held = here.find(({ axis }) => String(axis) === String(pushed.axis)) ?? here[0];
    const along = ({ axis }: Movement, event: PointerEvent): number => {
      const [across, down] = bearingOf(scene, axis);
      return (across * (event.clientX - clientX) + down * (event.clientY - clientY)) / REACH;
    };
    return {
      get position() {
        return positionIn(geometry, held.site);
      },
      pullAt(event, dragged) {
        if (!dragged) held = leastBy(here, (one) => -Math.abs(along(one, event)));
        return along(held, event);
      },
    };
  });
  const [x, y] = bearingOf(scene, pushed.axis);
  const way: Spot = pull < 0 ? [-x, -y] : [x, y];
  return (
    <>
      <At site={anchorOf(pushed.site) ?? {}} className="hand">
        {pull !== 0 && (
          <path className="arrow" d={arrowPath(way, 0, 14 + 28 * Math.abs(pull), 7)} />
        )}
        <circle className="knob" r={11.5} />
        <path d={arrowPath([x, y], 0, 7.5, 3.5) + arrowPath([-x, -y], 0, 7.5, 3.5)} />
        {phase === 'ready' && <text y={-22}>Drag me</text>}
      </At>
      <rect width="100%" height="100%" stroke="none" pointerEvents="all" {...grip} />
    </>
  );
}

/** A framework, or points in space, as a control: drag any node, or hold an arrow key. */
export function PushedStructure({ rig }: { rig: RigOutline }): JSX.Element {
  const state = usePush();
  const staged = stagedOf(rig.geometry);
  const position = positionIn(rig.geometry, rig.site);
  const size = prefersStillness() ? 0 : liveliness(state);
  const squeezed = state.pose.map((share) => WIDEST * Math.tanh((size * share) / WIDEST));
  return (
    <PushSlider rig={rig} position={position}>
      <Picture
        {...staged}
        label="The structure, with its sensors"
        look={{ shape: shapeOf(staged, squeezed, reachOf(staged)), thinned: true }}
      >
        <SensorMarks staged={staged} sensors={rig.sensors} />
        <Hand staged={staged} position={position} />
      </Picture>
    </PushSlider>
  );
}
