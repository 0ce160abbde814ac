// A lesson from a lecturer's form: the study as it started, the study once solved, and some text.
import { InputError } from '../errors';
import { METHODS } from '../estimators/methods';
import { geometryOf } from '../kinds';
import { filesNamedBy } from '../scenario/files';
import { same } from '../scenario/same';
import type { Scenario } from '../scenario/schema';
import type { View } from '../scenario/view';
import { POINTS } from '../structure/geometry';
import { outputLabel } from '../structure/labels';
import { asPercent } from './check';
import { nameOfMethod } from './measures';
import {
  type Claim,
  type ControlName,
  LESSON_FORMAT,
  LESSON_VERSION,
  type LessonDocument,
  type Measure,
  type PartName,
} from './schema';
import { hasPinv, type SettingName, settingsThatDiffer } from './settings';

export interface Goal {
  label: string;
  measure: Measure;
}

export interface Draft {
  start: Scenario;
  view: View;
  title: string;
  intro: string;
  question: string;
  options: { text: string; reply: string }[];
  answer: number;
  task: string;
  explanation: string;
  /** Whether a student may use no more sensors than the solution does. */
  capsSensors: boolean;
}

/** Where each setting is changed: beside the lesson's text, or in a part of the page. */
const MEANS: Partial<Record<SettingName, { control?: ControlName; parts?: PartName[] }>> = {
  sensors: {},
  loadPosition: {},
  loadSignal: { parts: ['load', 'settings'] },
  noise: { control: 'noise' },
  modes: { control: 'modes' },
  residualVectors: { control: 'residualVectors' },
  stiffnessError: { control: 'stiffnessError' },
  window: { control: 'window' },
  methodSettings: { parts: ['settings', 'methods'] },
};
const ANYWHERE: { control?: ControlName; parts: PartName[] } = { parts: ['settings', 'views'] };

/** Why no lesson can be made from this study, or null. */
export function obstacleToLesson(scenario: Scenario): string | null {
  const [file] = filesNamedBy(scenario);
  if (!file) return null;
  return `This study uses the file ${file}, and a lesson carries no files. Use a built-in structure and a generated load, or share the study as it is.`;
}

export function newDraft(start: Scenario, view: View): Draft {
  return {
    ...{ start, view, title: '', intro: '', question: '', task: '', explanation: '' },
    options: [0, 1].map(() => ({ text: '', reply: '' })),
    answer: 0,
    capsSensors: true,
  };
}

/** The errors that a check could ask a student to bring down. */
export function goalsIn({ estimators, outputs = [], structure }: Scenario): Goal[] {
  const named = geometryOf(structure) ?? { scale: POINTS };
  const goals = estimators.flatMap((estimator) => {
    const of = { method: estimator.method, ...(hasPinv(estimator) && { pinv: true }) };
    const goal = (what: string, measure: Measure): Goal => ({
      label: `${nameOfMethod(of)}: ${what}`,
      measure,
    });
    const told = METHODS[of.method].assumes === 'known';
    return [
      ...(told ? [] : [goal('error in the load', { kind: 'error', ...of, part: 'load' })]),
      ...outputs.map((output, i) =>
        goal(`error in the ${outputLabel(named, output)}`, {
          ...{ kind: 'output', ...of },
          output: i + 1,
          part: 'error',
        }),
      ),
      goal('total error', { kind: 'error', ...of, part: 'total' }),
    ];
  });
  return goals.filter((goal, i) => goals.findIndex(({ label }) => label === goal.label) === i);
}

/** The fields in which the solution differs. Null removes one. */
function changedFields(start: Scenario, solution: Scenario): Record<string, unknown> {
  const names = Object.keys({ ...start, ...solution }) as (keyof Scenario)[];
  return Object.fromEntries(
    names
      .filter((name) => name !== 'name' && !same(start[name], solution[name]))
      .map((name) => [name, solution[name] ?? null]),
  );
}

export function switchesMethods(start: Scenario, solution: Scenario): boolean {
  const names = ({ estimators }: Scenario): string[] =>
    estimators.map((one) => nameOfMethod({ method: one.method, pinv: hasPinv(one) })).sort();
  return !same(names(start), names(solution));
}

/** The student may change what the lecturer changed, and must bring the goal down to `limit`. */
export function composeLesson(
  draft: Draft,
  solution: Scenario,
  goal: Goal,
  limit: number,
): LessonDocument {
  const { start, title, intro, options, answer, explanation } = draft;
  const mayChange = settingsThatDiffer(start, solution);
  const switches = switchesMethods(start, solution);
  if (mayChange.length === 0 && !switches) {
    throw new InputError(
      'The study is still as it started. Change it as a student should, and then make the lesson.',
    );
  }
  const means = mayChange.map((name) => MEANS[name] ?? ANYWHERE);
  const claims: Claim[] = [
    {
      label: `${goal.label}, at most ${asPercent(limit)}`,
      percent: true,
      measure: goal.measure,
      atMost: limit,
    },
  ];
  if (draft.capsSensors && mayChange.includes('sensors')) {
    const atMost = solution.sensors.length;
    claims.push({ label: `Sensors, at most ${atMost}`, measure: { kind: 'sensors' }, atMost });
  }
  return {
    format: LESSON_FORMAT,
    version: LESSON_VERSION,
    id: (title.toLowerCase().match(/[\p{L}\d]+/gu) ?? ['lesson']).join('-').slice(0, 40),
    title,
    intro,
    scenario: { ...start, name: undefined },
    view: { ...draft.view, preset: undefined },
    show: [...new Set<PartName>(['structure', ...means.flatMap(({ parts = [] }) => parts)])],
    question: {
      text: draft.question,
      options: options.map(({ text }) => text),
      answer,
      replies: options.map(({ reply }, i) => (i === answer ? '' : reply)),
    },
    task: {
      text: draft.task,
      solution: changedFields(start, solution),
      controls: [
        ...means.flatMap(({ control }) => control ?? []),
        ...(switches ? ['methods' as const] : []),
      ],
    },
    check: { text: 'The task is done when all of these hold.', mayChange, claims },
    explanation,
  };
}
