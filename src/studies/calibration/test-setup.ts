import type { Hold } from '../../structure/discretise';
import type { Reduction } from '../../structure/modal-model';
import type { Output } from '../../structure/quantities';
import type { LoadSite } from '../../structure/site';

/** How a model meets the readings. */
export interface TestSetup {
  loads: LoadSite[];
  sensors: Output[];
  reduction: Reduction;
  hold: Hold;
}
