import type { Scenario } from '../../../scenario/schema';
import type { Placement } from '../../placement/types';
import type { Outline } from '../views/outline';

/** All that a report or a schedule is written from. It is plain data. */
export interface PlacedStudy {
  /** Its `placement` is the request as it was searched. */
  scenario: Scenario;
  outline: Outline;
  found: Placement;
}
