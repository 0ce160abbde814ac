// Study files, scenarios and lessons, which open as they are, with no form.
import { InputError } from '../../errors';
import { isLessonDocument, parseLesson } from '../../lessons';
import { type Files, filesNamedBy } from '../../scenario/files';
import { parseScenario } from '../../scenario/parse';
import type { Upload } from '../../studies/present/views/uploads';
import { startLesson } from '../lessons/lesson-state';
import { open } from '../state/study';

export interface DroppedStudy {
  name: string;
  kind: 'study file' | 'scenario' | 'lesson';
  /** The files that must be dropped with it. */
  needs: string[];
  open(dropped: Files): void;
}

/** JSON with none of these was never meant for Hindsight. */
const SCENARIO_FIELDS = ['structure', 'loads', 'sensors', 'estimators', 'measurements'];

/** A scenario names its files by path, and a drop knows only their names. */
const lastPart = (path: string): string => path.split(/[\\/]/).pop() as string;

export function studyIn(upload: Upload & { kind: 'study' | 'document' }): DroppedStudy {
  const { name } = upload;
  if (upload.kind === 'study')
    return {
      name,
      kind: 'study file',
      needs: [],
      open: () => open(upload.bundle, { edited: true }),
    };
  const { document } = upload;
  if (isLessonDocument(document)) {
    const lesson = parseLesson(document);
    return { name, kind: 'lesson', needs: [], open: () => startLesson(lesson, document) };
  }
  if (!SCENARIO_FIELDS.some((field) => Object.hasOwn(Object(document) as object, field)))
    throw new InputError('It is JSON, but not a scenario, a lesson or a model.');
  const scenario = parseScenario(document);
  const paths = filesNamedBy(scenario);
  return {
    name,
    kind: 'scenario',
    needs: [...new Set(paths.map(lastPart))],
    open(dropped) {
      const files = Object.fromEntries(paths.map((path) => [path, dropped[lastPart(path)]]));
      open({ scenario, files, view: {} }, { edited: true });
    },
  };
}
