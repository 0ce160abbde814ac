// Sensor placement: what a layout can do before it is simulated, and the search for the best.
export { runOnWrongModel } from './doubt/runs';
export { compareLayouts, measureOwnLayout, simulateLayout, slotEffects } from './comparison';
export { placementMap } from './map';
export { scoreLayouts } from './prediction/scoring';
export { placeSensors } from './place';
export type * from './types';
