// The members of a scene. Those of one colour and depth are one path, so that a tower is cheap to draw.
import type { JSX } from 'react';
import type { Piece } from '../../structure/skeleton';
import type { Spot } from './camera';
import { type Scene, useScene } from './scene';

/** The colour of each piece of the skeleton, as an index into `colours`. Any other leaves it plain. */
export interface Paint {
  bins: ArrayLike<number>;
  colours: readonly string[];
}

const DEPTHS = 4;
/** Past this many pieces, lines are hairlines, which a browser draws many times faster. */
const MANY = 1500;

/** Writing and parsing every digit would slow the drawing. */
export const written = ([x, y]: Spot): string =>
  `${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`;

export function pathThrough(spots: Spot[], pieces: Piece[]): string {
  const texts: string[] = [];
  const text = (vertex: number): string => (texts[vertex] ??= written(spots[vertex]));
  let [path, end] = ['', -1];
  for (const { from, to } of pieces) {
    path += from === end ? `L${text(to)}` : `M${text(from)}L${text(to)}`;
    end = to;
  }
  return path;
}

function isInSight({ spots, size }: Scene, { from, to }: Piece): boolean {
  const [a, b] = [spots[from], spots[to]];
  return size.every((side, i) => (a[i] > 0 || b[i] > 0) && (a[i] < side || b[i] < side));
}

/** The pieces in sight, from the back to the front, and at each depth by their colour. */
function layersOf(scene: Scene, paint?: Paint): Map<number, Piece[]>[] {
  const { skeleton, wireframe } = scene;
  const nearness = wireframe.joints.map(({ coordinates }) => scene.nearness(coordinates));
  const layers = Array.from({ length: DEPTHS }, () => new Map<number, Piece[]>());
  skeleton.pieces.forEach((piece, i) => {
    if (!isInSight(scene, piece)) return;
    const { from, to } = wireframe.members[piece.member];
    const depth = Math.floor((DEPTHS * (nearness[from] + nearness[to])) / 2);
    const [layer, bin] = [layers[Math.max(0, Math.min(DEPTHS - 1, depth))], paint?.bins[i] ?? -1];
    if (layer.has(bin)) layer.get(bin)?.push(piece);
    else layer.set(bin, [piece]);
  });
  return layers;
}

/** In pixels, of a member at the front. */
export const widthIn = ({ spacing, skeleton }: Scene): number =>
  skeleton.pieces.length > MANY && spacing < 60
    ? 1 / devicePixelRatio
    : Math.max(1.2, Math.min(5, spacing / 22));

/** Those behind are thinner and fainter, and those in front cut a gap in them. */
export function Members({ paint, width }: { paint?: Paint; width: number }): JSX.Element {
  const scene = useScene();
  const layers = layersOf(scene, paint);
  return (
    <g className="members">
      {layers.map((layer, depth) => {
        const behind = 1 - depth / (DEPTHS - 1);
        const paths = [...layer].map(([bin, pieces]) => ({
          bin,
          d: pathThrough(scene.spots, pieces),
        }));
        const cuts = width > 2 && layers.slice(0, depth).some(({ size }) => size > 0);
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
