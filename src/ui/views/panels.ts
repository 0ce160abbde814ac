import { type ComponentType, lazy } from 'react';
import type { Snapshot } from '../../../workers/events';
import type { SectionId } from '../state/tabs';
import { Story } from './Story';

type Panel = ComponentType<{ snapshot: Snapshot; stale: boolean }>;

const TrackChart = lazy(() => import('./TrackChart'));

/** What each section shows. Those that the first screen does not need load later. */
export const PANELS: Record<SectionId, Panel> = {
  histories: Story,
  spectra: TrackChart,
  outputs: lazy(() => import('../outputs/Outputs')),
  window: lazy(() => import('./WindowSweep')),
  floors: TrackChart,
  noise: lazy(() => import('./Repeats')),
  variance: TrackChart,
  tuning: lazy(() => import('./Tuning')),
  placement: lazy(() => import('../placement/Placement')),
  calibration: lazy(() => import('../calibration/Calibration')),
  innovations: TrackChart,
  push: lazy(() => import('../push/Push')),
  integration: lazy(() => import('../lessons/Integration')),
  theory: lazy(() => import('./Theory')),
};
