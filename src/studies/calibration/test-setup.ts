import type { Hold } from '../../structure/discretise';
import type { Reduction } from '../../structure/modal-model';
import type { Output } from '../../structure/quantities';
import type { LoadPosition } from '../../structure/structure';

/** How a model meets the readings. */
export interface TestSetup {
  loads: LoadPosition[];
  sensors: Output[];
  reduction: Reduction;
  hold: Hold;
}
