// Sensor placement: what a layout can do before it is simulated, and the search for the best.
export { compareLayouts, simulateLayout, slotEffects } from './layouts';
export { scoreLayouts } from './scoring';
export { placeSensors } from './search';
export type * from './types';
