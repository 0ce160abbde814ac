import { createContext, use } from 'react';
import type { Scene } from '../../studies/present/drawing/scene';

export const SceneContext = createContext(undefined as unknown as Scene);

/** For the marks that are drawn over a stage. */
export const useScene = (): Scene => use(SceneContext);
