import { useEffect, useRef, useState } from 'react';
import type { Camera } from '../../scenario/view';
import { setView, useStudy } from '../state/study';

/** Milliseconds after its last move at which a camera is at rest. */
const SETTLES = 200;

export type MoveCamera = (change: (camera: Camera) => Camera | undefined) => void;

/** The view's camera. While it moves it is held here, since each change of the view is saved. */
export function useCamera(home: Camera): [Camera, MoveCamera, isMoving: boolean] {
  const kept = useStudy(({ view }) => view.camera);
  const [moving, setMoving] = useState<{ camera?: Camera }>();
  const latest = useRef(moving);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  const move: MoveCamera = (change) => {
    const camera = change((latest.current ? latest.current.camera : kept) ?? home);
    setMoving((latest.current = { camera }));
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      setView({ camera });
      setMoving((latest.current = undefined));
    }, SETTLES);
  };
  return [(moving ? moving.camera : kept) ?? home, move, moving !== undefined];
}
