// Apart from the tower's matrices, whose algebra the first screen does not load.
export const TOWER_STOREYS = 101;
/** Metres. */
export const STOREY_HEIGHT = 4.2;
