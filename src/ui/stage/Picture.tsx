import { type JSX, type ReactNode, useMemo } from 'react';
import { type Skeleton, skeletonOf } from '../../structure/skeleton';
import type { Movement } from '../../structure/staged';
import { boxAround, type Wireframe } from '../../structure/wireframe';
import { homeCamera, lensOf, type Size } from '../../studies/present/drawing/camera';
import { pick, sceneOf, type Selection } from '../../studies/present/drawing/scene';
import { Figure, type Look, type Place } from './Figure';
import { useSize } from './use-size';

interface PictureProps {
  wireframe: Wireframe;
  skeleton?: Skeleton;
  movements?: Movement[];
  label: string;
  /** In pixels. Left out, it is that of its box, which its class must give it. */
  size?: Size;
  className?: string;
  look?: Look;
  place?: Place;
  onPick?(found?: Selection): void;
  children?: ReactNode;
}

/** A wireframe from its usual side, with no controls. */
export function Picture({
  wireframe,
  movements,
  label,
  className = '',
  look,
  place,
  onPick,
  children,
  ...given
}: PictureProps): JSX.Element {
  const [ref, measured] = useSize<HTMLDivElement>();
  const [width, height] = given.size ?? measured ?? [260, 160];
  const skeleton = useMemo(
    () => given.skeleton ?? skeletonOf(wireframe),
    [given.skeleton, wireframe],
  );
  const box = useMemo(() => boxAround(wireframe), [wireframe]);
  const scene = useMemo(() => {
    const margins: Size = [Math.min(60, width / 12), Math.min(56, 12 + height / 10)];
    return sceneOf(
      lensOf(homeCamera(box, movements), box, [width, height], margins),
      wireframe,
      skeleton,
      look?.shape,
    );
  }, [box, movements, width, height, wireframe, skeleton, look?.shape]);
  return (
    <div
      ref={ref}
      className={`picture ${className}`}
      role="img"
      aria-label={label}
      onClick={({ currentTarget, clientX, clientY }) => {
        const { x, y } = currentTarget.getBoundingClientRect();
        onPick?.(pick(scene, [clientX - x, clientY - y], 14));
      }}
    >
      <Figure {...{ scene, box, look, place }}>{children}</Figure>
    </div>
  );
}
