import type { KeyboardEvent } from 'react';
import type { Spot } from '../../studies/present/drawing/camera';
import type { Scene } from '../../studies/present/drawing/scene';
import type { Grip } from './use-gestures';

/** For marks that take the pointer and the keys, in the place of the stage's nodes and members. */
export interface Handles {
  /** `reach` is how near, in pixels, counts as on a mark. */
  hover(scene: Scene, spot: Spot | undefined, reach: number): void;
  tap(scene: Scene, spot: Spot, reach: number): void;
  grab(scene: Scene, spot: Spot, reach: number): Grip | undefined;
  /** Gives where the key has acted, which is then brought into sight. Otherwise the stage has the key. */
  press(scene: Scene, event: KeyboardEvent): Spot | undefined;
  /** The keys, in words. */
  keys: string;
  /** Whether the pointer is on one. */
  isOver: boolean;
}
