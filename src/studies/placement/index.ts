// Sensor placement: what a layout can do before it is simulated, and the search for the best.
export { runOnWrongModel } from './doubt/runs';
export { compareLayouts, measureOwnLayout, simulateLayout, slotEffects } from './layouts';
export { placementMap } from './map';
export { scoreLayouts } from './scoring';
export { placeSensors } from './search';
export type * from './types';
