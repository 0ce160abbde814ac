import type { JSX } from 'react';
import type { Camera } from '../../scenario/view';
import { cameraAt, STANDARD_VIEWS } from '../../studies/present/drawing/camera';
import type { MoveCamera } from './use-camera';

interface Props {
  camera: Camera;
  move: MoveCamera;
  zoom(factor: number): void;
  /** Whether it offers the standard views. */
  turns: boolean;
}

export function CameraButtons({ camera, move, zoom, turns }: Props): JSX.Element {
  return (
    <div className="camera-buttons" role="group" aria-label="Camera">
      {Object.entries(turns ? STANDARD_VIEWS : {}).map(([name, angles]) => (
        <button
          key={name}
          aria-label={`${name} view`}
          aria-pressed={String(angles) === String(camera.angles)}
          onClick={() => move(() => cameraAt(angles), true)}
        >
          {name}
        </button>
      ))}
      <button aria-label="Zoom out" title="Zoom out" onClick={() => zoom(1 / 1.5)}>
        −
      </button>
      <button aria-label="Zoom in" title="Zoom in" onClick={() => zoom(1.5)}>
        +
      </button>
      <button aria-label="Reset the view" onClick={() => move(() => undefined, true)}>
        Reset
      </button>
    </div>
  );
}
