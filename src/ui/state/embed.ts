import { create } from 'zustand';
import { fragmentOf } from '../../scenario/link';

/** What a lecturer can hide or lock on a course page. */
export const PARTS = {
  structure: 'Sensors and building',
  load: 'Load',
  noise: 'Noise',
  window: 'Window',
  methods: 'Methods',
  settings: 'Further settings',
  views: 'Other views',
  scoreboard: 'Scoreboard',
  verdict: 'Verdict on the layout',
} as const;

export type Part = keyof typeof PARTS;
export type Access = Partial<Record<Part, 'hide' | 'lock'>>;

const fragment = fragmentOf(location.hash);

export const isEmbedded = fragment.has('embed');

const lists = (level: 'hide' | 'lock', part: Part): boolean =>
  isEmbedded && (fragment.get(level)?.split(',').includes(part) ?? false);

/** The parts that a lesson needs, while it hides the rest. */
export const useShownParts = create<{ parts?: readonly Part[] }>(() => ({}));

export const showOnly = (parts: readonly Part[] | undefined): void =>
  useShownParts.setState({ parts });

export function accessTo(part: Part): Access[Part] {
  return useShownParts.getState().parts?.includes(part) === false ? 'hide' : embeddedAccess(part);
}

/** For a control that works from the drawing or the chart, which a lesson leaves in sight. */
export function embeddedAccess(part: Part): Access[Part] {
  // A link that hides the structure hides the verdict on its sensors too.
  if (part === 'verdict' && lists('hide', 'structure')) return 'hide';
  return (['hide', 'lock'] as const).find((level) => lists(level, part));
}

/** What follows the study in an embedding link. */
export function embedParameters(access: Access): string {
  const named = (['hide', 'lock'] as const).map((level) => {
    const parts = Object.entries(access).flatMap(([part, chosen]) =>
      chosen === level ? part : [],
    );
    return parts.length > 0 ? `&${level}=${parts.join(',')}` : '';
  });
  return `&embed${named.join('')}`;
}
