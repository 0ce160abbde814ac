// A parallel projection of a structure onto the stage, in pixels from its top left corner.
import { leastBy } from '../../../linalg/vector';
import { type Camera, ZOOM_LIMITS } from '../../../scenario/view';
import { type Vector, vectorOf } from '../../../structure/direction';

export type Spot = [left: number, top: number];
export type Size = [width: number, height: number];
export type Box = { least: Vector; sides: Vector };
type Angles = Camera['angles'];

/** Degrees around z from the front, and above the horizon. */
export const STANDARD_VIEWS = {
  '3-D': [32, 20],
  Front: [0, 0],
  Side: [90, 0],
  Top: [0, 90],
} satisfies Record<string, Angles>;

export const cameraAt = (angles: Angles): Camera => ({
  angles,
  fitted: angles,
  zoom: 1,
  pan: [0, 0],
});

/** A flat structure is seen square on, unless that would hide one of its `movements`. */
export function homeCamera({ sides }: Box, movements: { axis: Vector }[] = []): Camera {
  const [x, y, z] = sides.map((side, i) => side === 0 && movements.every(({ axis }) => !axis[i]));
  const flat = y ? 'Front' : x ? 'Side' : z ? 'Top' : '3-D';
  return cameraAt(STANDARD_VIEWS[flat]);
}

const along = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

/** Unit vectors to the right of the picture, up it, and out of it. */
function axesOf(angles: Angles): [Vector, Vector, Vector] {
  const [around, above] = angles.map((degrees) => (degrees * Math.PI) / 180);
  const [sin, cos, rise, level] = [
    Math.sin(around),
    Math.cos(around),
    Math.sin(above),
    Math.cos(above),
  ];
  return [
    [cos, sin, 0],
    [-sin * rise, cos * rise, level],
    [sin * level, -cos * level, rise],
  ];
}

const extentOf = ({ sides }: Box, axis: Vector): number =>
  along(
    sides,
    vectorOf((i) => Math.abs(axis[i])),
  );

export interface Lens {
  size: Size;
  /** Pixels to a metre. */
  scale: number;
  toScreen(point: Vector): Spot;
  /** Where a unit vector points on the screen. It is shorter the more it faces the viewer. */
  heading(direction: Vector): Spot;
  /** From 0 at the back of the box to 1 at its front. */
  nearness(point: Vector): number;
  /** The point under a spot, in that plane of two axes through `through` which best faces the viewer. */
  toModel(spot: Spot, through?: Vector): Vector;
}

/** At a zoom of 1 the box fills the stage, less its margins, as it is seen from the `fitted` angles. */
export function lensOf(camera: Camera, box: Box, size: Size, margins: Size): Lens {
  const [right, up, out] = axesOf(camera.angles);
  const centre = vectorOf((i) => box.least[i] + box.sides[i] / 2);
  const longest = Math.max(...box.sides) || 1;
  const fits = axesOf(camera.fitted)
    .slice(0, 2)
    // Seen end on, a line has no extent to fit.
    .map(
      (axis, i) =>
        Math.max(size[i] - 2 * margins[i], size[i] / 4) /
        Math.max(extentOf(box, axis), longest / 50),
    );
  const scale = camera.zoom * Math.min(...fits);
  const heading = (direction: Vector): Spot => [along(direction, right), -along(direction, up)];
  const [left, top] = heading(centre).map(
    (part, i) => size[i] / 2 + scale * (longest * camera.pan[i] - part),
  );
  const [depth, middle] = [extentOf(box, out), along(centre, out)];
  const hasDepth = depth > longest / 1000;
  return {
    size,
    scale,
    heading,
    toScreen: (point) => [left + scale * along(point, right), top - scale * along(point, up)],
    nearness: (point) => (hasDepth ? 0.5 + (along(point, out) - middle) / depth : 1),
    toModel([x, y], through = centre) {
      const seen = vectorOf((i) => ((x - left) * right[i] + (top - y) * up[i]) / scale);
      const normal = leastBy([0, 1, 2], (i) => -Math.abs(out[i]));
      const reach = (through[normal] - seen[normal]) / out[normal];
      return vectorOf((i) => (i === normal ? through[i] : seen[i] + reach * out[i]));
    },
  };
}

export const turned = (camera: Camera, around: number, above: number): Camera => ({
  ...camera,
  angles: [(camera.angles[0] + around) % 360, clamp(camera.angles[1] + above, -90, 90)],
});

/** Pixels to the box's longest side, which is the unit of a pan. */
export const spanOf = ({ scale }: Lens, { sides }: Box): number =>
  scale * (Math.max(...sides) || 1);

/** By so many pixels, and never so far that the structure is lost. */
export function panned(camera: Camera, [x, y]: Spot, span: number): Camera {
  const [across, down] = camera.pan;
  return { ...camera, pan: [clamp(across + x / span, -1, 1), clamp(down + y / span, -1, 1)] };
}

/** What lies `offset` pixels from the middle of the stage stays there. */
export function zoomed(camera: Camera, factor: number, [x, y]: Spot, span: number): Camera {
  const zoom = clamp(camera.zoom * factor, ...ZOOM_LIMITS);
  const lost = camera.zoom / zoom - 1;
  return panned({ ...camera, zoom }, [lost * x, lost * y], span);
}
