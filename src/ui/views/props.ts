import type { Snapshot } from '../../../workers/events';
import type { Outline } from '../../studies/present/views/outline';

/** What the panel of a section is given. */
export interface TrackProps {
  snapshot: Snapshot;
  stale: boolean;
}

/** Results, with the structure whose places they name. */
export interface ResultsProps {
  snapshot: Snapshot;
  outline: Outline;
}
