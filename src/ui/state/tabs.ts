// The page's views are the questions that a user brings. Each has one or more sections.
import { geometryOf, kindOfStructure } from '../../kinds';
import type { Bundle } from '../../scenario/bundle';
import { type Geometry, hasShape } from '../../structure/geometry';
import type { TrackView } from '../../studies/present/views/tracks';

export const QUESTIONS = {
  what: 'What happened',
  method: 'Which method?',
  sensors: 'Where to put sensors',
  model: 'Is my model right?',
  how: 'How it works',
};

export type Question = keyof typeof QUESTIONS;

export interface Section {
  /** Links hold it, so it never changes. */
  id: string;
  label: string;
  /** Where the label speaks of storeys. */
  onFramework?: string;
  question: Question;
  /** What the study's worker draws for it. */
  tracks?: TrackView;
  needs?: 'truth' | 'measurements' | 'shape' | 'framework' | 'advice';
}

// prettier-ignore
export const SECTIONS = [
  { id: 'histories', label: 'Over time', question: 'what', tracks: 'histories' },
  { id: 'stage', label: 'On the structure', question: 'what', needs: 'shape' },
  { id: 'spectra', label: 'By frequency', question: 'what', tracks: 'spectra' },
  { id: 'outputs', label: 'Drift and stress', onFramework: 'Forces and stress', question: 'what', tracks: 'outputs' },
  { id: 'push', label: 'Push it yourself', question: 'what' },
  { id: 'build', label: 'Build', question: 'what', needs: 'framework' },
  { id: 'window', label: 'Error against N', question: 'method', needs: 'truth' },
  { id: 'floors', label: 'Error by floor', onFramework: 'Error by node', question: 'method', tracks: 'floors', needs: 'truth' },
  { id: 'noise', label: 'Noise and seeds', question: 'method', needs: 'truth' },
  { id: 'variance', label: 'Expected error', question: 'method', tracks: 'variance' },
  { id: 'tuning', label: 'Tuning', question: 'method' },
  { id: 'placement', label: 'Placement', question: 'sensors', needs: 'advice' },
  { id: 'calibration', label: 'Fit the model', question: 'model' },
  { id: 'innovations', label: 'Model check', question: 'model', tracks: 'innovations', needs: 'measurements' },
  { id: 'theory', label: 'Step by step', question: 'how', tracks: 'theory' },
  { id: 'integration', label: 'Why not just integrate?', question: 'how', tracks: 'integration', needs: 'truth' },
] as const satisfies Section[];

export type SectionId = (typeof SECTIONS)[number]['id'];

/** The student is to beat the search, so it gives no advice there. A lecturer's copy keeps the id. */
export const isChallenge = (lesson: unknown): boolean =>
  ((lesson as { id?: unknown } | undefined)?.id ?? lesson) === 'challenge';

/** A structure that comes from a file is known by its `outline`. */
export function sectionsFor(
  { scenario: { measurements, structure }, lesson }: Pick<Bundle, 'scenario' | 'lesson'>,
  outline?: Geometry,
): (Section & { id: SectionId })[] {
  const geometry = geometryOf(structure) ?? outline;
  const has = {
    truth: !measurements,
    measurements,
    advice: !isChallenge(lesson),
    shape: geometry && hasShape(geometry),
    framework: kindOfStructure(structure).framework,
  };
  return SECTIONS.filter(({ needs }: Section) => !needs || has[needs]).map(
    (one: Section & { id: SectionId }) => ({
      ...one,
      label: (has.framework && one.onFramework) || one.label,
    }),
  );
}

export function sectionOf(
  study: Omit<Bundle, 'files'>,
  outline?: Geometry,
): Section & { id: SectionId } {
  return sectionsFor(study, outline).find(({ id }) => id === study.view.tab) ?? SECTIONS[0];
}
