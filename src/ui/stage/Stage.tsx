// Draws any wireframe, even a faulty one, and lets it be turned, zoomed and picked from by pointer,
// touch or keyboard. The camera is the view's. It fills the room that a flex column gives it.
// Children are SVG marks: `useScene` in ./scene tells them where things are, and ./marks has `At`.
import {
  type JSX,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Camera } from '../../scenario/view';
import type { Vector } from '../../structure/direction';
import { type Skeleton, skeletonOf } from '../../structure/skeleton';
import type { Movement } from '../../structure/staged';
import { boxAround, indexOfName, jointAt, type Wireframe } from '../../structure/wireframe';
import {
  type Box,
  homeCamera,
  lensOf,
  panned,
  type Size,
  spanOf,
  type Spot,
  STANDARD_VIEWS,
  turned,
  zoomed,
} from '../../studies/present/drawing/camera';
import type { Naming } from '../../studies/present/drawing/names';
import { isInSight } from '../../studies/present/drawing/paths';
import { isIn, pick, sceneOf, type Selection } from '../../studies/present/drawing/scene';
import { isEmbedded } from '../state/embed';
import { CameraButtons } from './CameraButtons';
import { Figure, type Look, type Place } from './Figure';
import { Finder } from './Finder';
import type { Handles } from './handles';
import { Axes, Highlight } from './marks';
import { Names } from './Names';
import { widthIn } from './Members';
import { Tag } from './Tag';
import { useCamera } from './use-camera';
import { type Grip, useGestures } from './use-gestures';
import { useSize } from './use-size';
import { detailsOf, titleOf } from './words';

export interface StageProps {
  /** Keep its identity between renders: a new one is laid out afresh. */
  wireframe: Wireframe;
  /** Its accessible name. */
  label: string;
  selection?: Selection;
  /** With nothing, for Escape or a click on empty space. */
  onSelect?(selection?: Selection): void;
  /** Enter was pressed on the selection. */
  onEnter?(): void;
  /**
   * Takes the place of `onSelect` for a click on empty space. The point lies in the plane of two axes
   * that best faces the viewer, through the selected node or else the middle of the structure.
   */
  onEmpty?(point: Vector): void;
  /** Lets nodes be dragged, in such a plane. A drag that is called off is `done` where it began. */
  onDragNode?(node: string, point: Vector, done: boolean): void;
  /** Left out, every node can be dragged. */
  isDraggable?(node: string): boolean;
  /** Keys that the stage has no use for. */
  onKeyDown?(event: KeyboardEvent): void;
  /** A fault to mark. */
  place?: Place;
  /** Controls, for the start of the bar above the drawing. */
  tools?: ReactNode;
  /** A legend or a hint, in the bottom right corner. */
  corner?: ReactNode;
  /** Where beams are drawn in pieces. */
  skeleton?: Skeleton;
  /** How it can move, which its usual view then shows. */
  movements?: Movement[];
  look?: Look;
  /** What is said of a selection, in place of its name and where it is. */
  describe?(selection: Selection): string;
  /** Whether its members are mere lines between its nodes, and cannot be selected. */
  nodesOnly?: boolean;
  naming?: Naming;
  /** Whether the children have a legend at the foot, which a narrow stage must make room for. */
  hasLegend?: boolean;
  handles?: Handles;
  /** Whether it is a diagram, which is only ever seen square on. */
  isFlat?: boolean;
  /** Pixels that the marks need beside the structure, more than the usual margins. */
  room?: { left?: number; right?: number; top?: number; bottom?: number };
  /** Marks that lie under the members, as `children` lie over them. */
  under?: ReactNode;
  children?: ReactNode;
}

export const ARROWS: Record<string, Spot> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ZOOMS: Record<string, number> = { '+': 1.4, '=': 1.4, '-': 1 / 1.4 };
const [NARROW, LEGEND_ROOM] = [700, 56];
const KEY_PIXELS = 30;
const DEGREES_PER_PIXEL = 0.4;

const marginsOf = ([width, height]: Size): Size => [
  Math.min(64, width / 11),
  Math.min(52, height / 6),
];

/** The next node or member, or the one before. */
function stepped(
  wireframe: Wireframe,
  from: Selection | undefined,
  what: keyof Selection,
  back: boolean,
): Selection | undefined {
  const list = what === 'node' ? wireframe.joints : wireframe.members;
  const here = indexOfName(list, from?.[what]);
  const next = list.at(back ? Math.max(here, 0) - 1 : (here + 1) % list.length);
  return next && { [what]: next.name };
}

export function Stage(props: StageProps): JSX.Element {
  const { wireframe, label, onSelect, onDragNode, look, nodesOnly, movements, handles, isFlat } =
    props;
  const selection =
    props.selection && isIn(wireframe, props.selection) ? props.selection : undefined;
  const [ref, size = [640, 360] as Size] = useSize<HTMLDivElement>();
  const skeleton = useMemo(
    () => props.skeleton ?? skeletonOf(wireframe),
    [props.skeleton, wireframe],
  );
  // The picture must not be fitted again under a node that is being dragged.
  const [heldBox, holdBox] = useState<Box>();
  const ownBox = useMemo(() => boxAround(wireframe), [wireframe]);
  const box = heldBox ?? ownBox;
  const home = useMemo(() => homeCamera(box, movements), [box, movements]);
  const [camera, move, isMoving] = useCamera(home, isFlat);
  const [fullWidth, fullHeight] = size;
  const legend = props.hasLegend && fullWidth < NARROW ? LEGEND_ROOM : 0;
  const { left = 0, right = 0, top = 0, bottom = legend } = props.room ?? {};
  // The structure is in the middle of these.
  const [width, height] = [fullWidth + left - right, fullHeight + top - bottom];
  const scene = useMemo(() => {
    const [across, down] = marginsOf([width, height]);
    const lens = lensOf(camera, box, [width, height], [across + left, down + top]);
    return sceneOf({ ...lens, size: [fullWidth, fullHeight] }, wireframe, skeleton, look?.shape);
  }, [
    camera,
    box,
    width,
    height,
    left,
    top,
    fullWidth,
    fullHeight,
    wireframe,
    skeleton,
    look?.shape,
  ]);
  const [hovered, setHovered] = useState<Selection>();
  const keys = useId();

  const spanAt = (one: Camera): number => (spanOf(scene, box) * one.zoom) / camera.zoom;
  // A flat structure that is seen square on has nothing more to show by being turned.
  const isSquareOn =
    home.angles !== STANDARD_VIEWS['3-D'] && String(camera.angles) === String(home.angles);
  const turn = ([x, y]: Spot): void =>
    move((one) => turned(one, -DEGREES_PER_PIXEL * x, DEGREES_PER_PIXEL * y));
  const pan = (by: Spot): void => move((one) => panned(one, by, spanAt(one)));
  const zoom = (factor: number, [x, y]: Spot = [width / 2, height / 2], isLast?: boolean): void =>
    move((one) => zoomed(one, factor, [x - width / 2, y - height / 2], spanAt(one)), isLast);

  function under(spot: Spot, reach: number): Selection | undefined {
    if (!nodesOnly) return pick(scene, spot, reach);
    return pick(
      { ...scene, wireframe: { ...wireframe, members: [] }, skeleton: { ...skeleton, pieces: [] } },
      spot,
      2 * reach,
    );
  }
  function grab(start: Spot, reach: number): Grip | undefined {
    if (handles) return handles.grab(scene, start, reach);
    const joint = onDragNode && jointAt(wireframe, under(start, reach) ?? {});
    if (!joint || props.isDraggable?.(joint.name) === false) return undefined;
    return (spot, done) => {
      holdBox(done ? undefined : box);
      onDragNode(
        joint.name,
        spot ? scene.toModel(spot, joint.coordinates) : joint.coordinates,
        done,
      );
    };
  }
  function bringIntoSight(spot?: Spot): void {
    if (spot && !isInSight(size, spot)) pan([width / 2 - spot[0], height / 2 - spot[1]]);
  }
  // Whatever is newly selected, from wherever, is brought into sight.
  const reveal = useEffectEvent(() => bringIntoSight(selection && scene.spotOf(selection)));
  const selected = JSON.stringify(selection);
  const revealed = useRef(selected);
  useEffect(() => {
    if (revealed.current !== selected) reveal();
    revealed.current = selected;
  }, [selected]);
  const gestures = useGestures(ref, {
    hover(spot, reach) {
      handles?.hover(scene, spot, reach);
      const found = spot && onSelect && under(spot, reach);
      setHovered((old) =>
        old?.node === found?.node && old?.member === found?.member ? old : found,
      );
    },
    tap(spot, reach) {
      if (handles) return handles.tap(scene, spot, reach);
      const found = under(spot, reach);
      if (found || !props.onEmpty) return onSelect?.(found);
      props.onEmpty(scene.toModel(spot, jointAt(wireframe, selection ?? {})?.coordinates));
    },
    grab,
    drag: (by, pans) => (pans || isSquareOn ? pan(by) : turn(by)),
    zoom,
    // Once all of it is in sight, the wheel goes on down the page. A course page keeps its wheel.
    scrolls: ({ ctrlKey, deltaY }) =>
      !ctrlKey &&
      ((deltaY > 0 && camera.zoom <= 1) || (isEmbedded && document.activeElement !== ref.current)),
  });

  function actionOf({ key, shiftKey }: KeyboardEvent): (() => void) | undefined {
    const what = ({ n: 'node', m: nodesOnly ? undefined : 'member' } as const)[key.toLowerCase()];
    if (what) return () => onSelect?.(stepped(wireframe, selection, what, shiftKey));
    if (key in ARROWS)
      return () =>
        (shiftKey || isFlat ? pan : turn)(ARROWS[key].map((part) => KEY_PIXELS * part) as Spot);
    if (key in ZOOMS) return () => zoom(ZOOMS[key], selection && scene.spotOf(selection));
    if (key === '0' || key === 'Home') return () => move(() => undefined);
    if (key === 'Escape' && selection) return () => onSelect?.(undefined);
    return key === 'Enter' && selection ? props.onEnter : undefined;
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return props.onKeyDown?.(event);
    const acted = handles?.press(scene, event);
    const action = acted ? () => bringIntoSight(acted) : actionOf(event);
    if (!action) return props.onKeyDown?.(event);
    event.preventDefault();
    action();
  }

  const stroke = look?.width ?? widthIn(scene);
  const pointed = hovered && isIn(wireframe, hovered) ? hovered : undefined;
  // A fault has a tag of its own, which is most often at the selection.
  const named = pointed ?? (props.place ? undefined : selection);
  const describe =
    props.describe ?? ((one: Selection) => `${titleOf(one)}. ${detailsOf(wireframe, one)}`);
  return (
    <div className="stage">
      <div className="stage-bar">
        {props.tools}
        {onSelect && (
          <Finder
            wireframe={nodesOnly ? { ...wireframe, members: [] } : wireframe}
            label={nodesOnly ? 'Find a point' : 'Find a node or member'}
            onFind={(found) => (onSelect(found), ref.current?.focus())}
          />
        )}
      </div>
      <div className="stage-room">
        <div
          ref={ref}
          className="stage-drawing"
          role="application"
          aria-roledescription="stage"
          aria-label={label}
          aria-describedby={keys}
          data-over={handles?.isOver ?? hovered !== undefined}
          tabIndex={0}
          onKeyDown={onKeyDown}
          {...gestures}
        >
          <Figure
            {...{ scene, box }}
            look={{ ...look, thinned: isMoving || look?.thinned }}
            place={props.place}
            under={
              <>
                {props.under}
                {hovered && <Highlight site={hovered} className="hovered" width={stroke} />}
                {selection && <Highlight site={selection} className="selected" width={stroke} />}
              </>
            }
          >
            <Names {...props.naming} except={named?.node} />
            {props.children}
            {!isFlat && <Axes />}
            {named?.member && <Tag site={named} text={named.member} />}
            {named?.node && (
              <Names {...props.naming} isTag only={[indexOfName(wireframe.joints, named.node)]} />
            )}
          </Figure>
        </div>
        <p id={keys} className="stage-keys help">
          {handles?.keys ?? 'Arrows turn, and with Shift move it.'} + and − zoom, and 0 resets.{' '}
          {onSelect &&
            (nodesOnly ? 'N steps through the points.' : 'N and M step through nodes and members.')}
        </p>
        <CameraButtons
          camera={camera}
          move={move}
          turns={!isFlat}
          zoom={(factor) => zoom(factor, selection && scene.spotOf(selection), true)}
        />
        {props.corner && <div className="stage-corner">{props.corner}</div>}
      </div>
      <p className="unseen" aria-live="polite">
        {selection && describe(selection)}
      </p>
    </div>
  );
}
