import type { Scenario } from '../../scenario/schema';
import type { View } from '../../scenario/view';
import type { TrackView } from '../../studies/present/views/tracks';

export interface Tab {
  id: string;
  label: string;
  /** What the study's worker draws for it. */
  tracks?: TrackView;
  needs?: 'truth' | 'measurements';
}

const TABS = [
  { id: 'histories', label: 'Histories', tracks: 'histories' },
  { id: 'window', label: 'Error against N', needs: 'truth' },
  { id: 'floors', label: 'Error by floor', tracks: 'floors', needs: 'truth' },
  { id: 'innovations', label: 'Model check', tracks: 'innovations', needs: 'measurements' },
  { id: 'spectra', label: 'Spectra', tracks: 'spectra' },
  { id: 'variance', label: 'Variance', tracks: 'variance' },
  { id: 'noise', label: 'Noise and seeds', needs: 'truth' },
  { id: 'tuning', label: 'Tuning' },
  { id: 'placement', label: 'Placement', needs: 'truth' },
  { id: 'theory', label: 'How it works', tracks: 'theory' },
] as const satisfies Tab[];

export type TabId = (typeof TABS)[number]['id'];

export function tabsFor({ measurements }: Scenario): (Tab & { id: TabId })[] {
  return TABS.filter(({ needs }: Tab) => needs !== (measurements ? 'truth' : 'measurements'));
}

export function tabOf(view: View, scenario: Scenario): Tab & { id: TabId } {
  return tabsFor(scenario).find(({ id }) => id === view.tab) ?? TABS[0];
}
