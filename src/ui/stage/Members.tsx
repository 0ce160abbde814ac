// The members of a scene. Those of one colour and depth are one path, so that a tower is cheap to draw.
import type { JSX } from 'react';
import type { Piece } from '../../structure/skeleton';
import { pathThrough, piecesToDraw } from '../../studies/present/drawing/paths';
import type { Scene } from '../../studies/present/drawing/scene';
import { useScene } from './scene';

/** The colour of each piece of the skeleton, as an index into `colours`. Any other leaves it plain. */
export interface Paint {
  bins: ArrayLike<number>;
  colours: readonly string[];
  /** The bin that holds zero. The further from it, the later a colour is drawn. */
  zero: number;
}

interface MembersProps {
  paint?: Paint;
  width: number;
  thinned?: boolean;
  /** Whether another shape lies close behind, which gaps would cut to shreds. */
  doubled?: boolean;
}

const DEPTHS = 4;
/** Past this many pieces, lines are hairlines, which a browser draws many times faster. */
const MANY = 1500;

/** The pieces from the back to the front, and at each depth by their colour. */
function layersOf(scene: Scene, { paint, thinned }: MembersProps): Map<number, Piece[]>[] {
  const {
    skeleton: { pieces },
    wireframe,
    size,
    spots,
  } = scene;
  // In a thicket, the members in front would hide those that carry most.
  const isFlattened = paint && isDense(scene);
  const nearness = wireframe.joints.map(({ coordinates }) =>
    isFlattened ? 1 : scene.nearness(coordinates),
  );
  const layers = Array.from({ length: DEPTHS }, () => new Map<number, Piece[]>());
  for (const i of piecesToDraw(size, spots, pieces, thinned)) {
    const { from, to } = wireframe.members[pieces[i].member];
    const depth = Math.floor((DEPTHS * (nearness[from] + nearness[to])) / 2);
    const [layer, bin] = [layers[Math.max(0, Math.min(DEPTHS - 1, depth))], paint?.bins[i] ?? -1];
    const alike = layer.get(bin);
    if (alike) alike.push(pieces[i]);
    else layer.set(bin, [pieces[i]]);
  }
  return layers;
}

export const isDense = ({ spacing, skeleton }: Scene): boolean =>
  skeleton.pieces.length > MANY && spacing < 60;

/** In pixels, of a member at the front. */
export const widthIn = (scene: Scene): number =>
  isDense(scene) ? 1 / devicePixelRatio : Math.max(1.2, Math.min(5, scene.spacing / 18));

/** Those behind are thinner and fainter, and those in front cut a gap in them. */
export function Members(props: MembersProps): JSX.Element {
  const { paint, width } = props;
  const sizeOf = (bin: number): number => (bin < 0 ? -1 : Math.abs(bin - (paint?.zero ?? 0)));
  const scene = useScene();
  const layers = layersOf(scene, props);
  return (
    <g className="members">
      {layers.map((layer, depth) => {
        const behind = 1 - depth / (DEPTHS - 1);
        const paths = [...layer]
          .sort(([a], [b]) => sizeOf(a) - sizeOf(b))
          .map(([bin, pieces]) => ({
            bin,
            d: pathThrough(scene.spots, pieces),
          }));
        const cuts =
          width > 2 && !props.doubled && layers.slice(0, depth).some(({ size }) => size > 0);
        return (
          <g
            key={depth}
            strokeWidth={width * (1 - 0.45 * behind)}
            strokeOpacity={1 - (paint ? 0.3 : 0.55) * behind}
          >
            {cuts && (
              <path className="gap" strokeWidth={width + 2} d={paths.map(({ d }) => d).join('')} />
            )}
            {paths.map(({ bin, d }) => (
              <path key={bin} d={d} style={{ stroke: paint?.colours[bin] }} />
            ))}
          </g>
        );
      })}
    </g>
  );
}
