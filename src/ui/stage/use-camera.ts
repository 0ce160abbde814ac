import { useEffect, useRef, useState } from 'react';
import type { Camera } from '../../scenario/view';
import { setView, useStudy } from '../state/study';

/** Milliseconds after its last move at which a camera is at rest. */
const SETTLES = 200;

/** With nothing, it goes home. `isLast` says that no more moves follow, as after a click. */
export type MoveCamera = (change: (camera: Camera) => Camera | undefined, isLast?: boolean) => void;

/** The view's camera. While it moves it is held here, since each change of the view is saved. */
export function useCamera(home: Camera, isFlat?: boolean): [Camera, MoveCamera, isMoving: boolean] {
  // A diagram has no use for a camera that was turned on another stage.
  const kept = useStudy(({ view: { camera } }) =>
    isFlat && String(camera?.angles) !== String(home.angles) ? undefined : camera,
  );
  const [moving, setMoving] = useState<{ camera?: Camera }>();
  const latest = useRef(moving);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  const move: MoveCamera = (change, isLast) => {
    const camera = change((latest.current ? latest.current.camera : kept) ?? home);
    const settle = (): void => {
      setView({ camera });
      setMoving((latest.current = undefined));
    };
    clearTimeout(timer.current);
    if (isLast) return settle();
    setMoving((latest.current = { camera }));
    timer.current = setTimeout(settle, SETTLES);
  };
  return [(moving ? moving.camera : kept) ?? home, move, moving !== undefined];
}
