import { type ComponentType, lazy } from 'react';
import type { SectionId } from '../state/tabs';
import type { TrackProps } from './props';
import { Story } from './Story';

const TrackChart = lazy(() => import('./TrackChart'));

/** The sections that need none of the study's results, and so show though it cannot run. */
export const TOOLS = {
  tuning: lazy(() => import('./Tuning')),
  placement: lazy(() => import('../placement/Placement')),
  stage: lazy(() => import('../stage/Watch')),
  build: lazy(() => import('../kinds/framework/FrameworkEditor')),
  push: lazy(() => import('../push/Push')),
};

export const isTool = (id: SectionId): id is keyof typeof TOOLS => id in TOOLS;

/** What each of the others shows. Those that the first screen does not need load later. */
export const PANELS: Record<Exclude<SectionId, keyof typeof TOOLS>, ComponentType<TrackProps>> = {
  histories: Story,
  spectra: TrackChart,
  outputs: lazy(() => import('../outputs/Outputs')),
  window: lazy(() => import('./WindowSweep')),
  floors: TrackChart,
  noise: lazy(() => import('./Repeats')),
  variance: TrackChart,
  calibration: lazy(() => import('../calibration/Calibration')),
  innovations: TrackChart,
  integration: lazy(() => import('../lessons/Integration')),
  theory: lazy(() => import('./Theory')),
};
