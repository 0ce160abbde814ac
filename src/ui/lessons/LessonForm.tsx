import { type JSX, useEffect, useEffectEvent, useState } from 'react';
import { InputError } from '../../errors';
import { parseLesson } from '../../lessons';
import {
  composeLesson,
  type Draft,
  goalsIn,
  obstacleToLesson,
  switchesMethods,
} from '../../lessons/compose';
import { measured } from '../../lessons/measures';
import { changedSettings, settingsThatDiffer } from '../../lessons/settings';
import { Check } from '../controls/Check';
import { Choice } from '../controls/Choice';
import { FieldGroup, GroupButton } from '../controls/FieldGroup';
import { ErrorNotice } from '../controls/Notes';
import { NumberField } from '../controls/NumberField';
import { percent } from '../controls/text';
import { messageOf } from '../state/notices';
import { useScenario, useStudy } from '../state/study';
import { tryLesson, useObservation } from './checking';
import { discardDraft, revise, startFromOpenStudy, useDraft } from './draft';
import { OptionFields, Writing } from './form-fields';
import { startLesson } from './lesson-state';

/** The proposed limit is this much above the solution's error, so that other good solutions pass. */
const LEEWAY = 1.25;

function Form({ draft }: { draft: Draft }): JSX.Element {
  const [scenario, observation] = [useScenario(), useObservation()];
  const chosen = useDraft();
  const [state, setState] = useState<{ trying?: boolean; fault?: string }>({});
  const goals = goalsIn(scenario);
  const goal = goals.find(({ label }) => label === chosen.goal) ?? goals.at(0);
  const value = goal && observation && measured(goal.measure, observation);
  const error = typeof value === 'number' ? value : undefined;
  const limit = chosen.limit ?? (error && Number((100 * LEEWAY * error).toPrecision(2)));
  const changed = [
    ...changedSettings(draft.start, scenario, []),
    ...(switchesMethods(draft.start, scenario) ? ['the methods'] : []),
  ];

  const make = async (): Promise<void> => {
    setState({ trying: true });
    try {
      if (!goal || !limit)
        throw new InputError('No method has an answer to check. Choose one that can run.');
      const share = Number((limit / 100).toPrecision(12));
      // As a file or a link would hold it.
      const document: unknown = JSON.parse(
        JSON.stringify(composeLesson(draft, scenario, goal, share)),
      );
      const lesson = parseLesson(document);
      const fault = await tryLesson(lesson);
      if (fault)
        throw new InputError(
          `The lesson would not work. ${fault} Change the limit, or the solution.`,
        );
      startLesson(lesson, document);
      discardDraft();
    } catch (fault) {
      setState({ fault: messageOf(fault) });
    }
  };
  const text = (
    name: 'title' | 'intro' | 'question' | 'task' | 'explanation',
  ): { value: string; onChange(to: string): void } => ({
    value: draft[name],
    onChange: (to) => revise({ [name]: to }),
  });
  return (
    <form className="lesson-form" onSubmit={(event) => (event.preventDefault(), void make())}>
      <h3>1. Solve it</h3>
      <p>
        Students will start from the study as you had it. Now change it as they should, with the
        lab's own controls. They may change whatever you do.
      </p>
      <p role="status">
        <b>
          {changed.length > 0
            ? `You changed ${changed.join(', ')}.`
            : 'You have changed nothing yet.'}
        </b>
      </p>
      {changed.length > 0 && (
        <button type="button" className="link" onClick={startFromOpenStudy}>
          Let students start from here instead
        </button>
      )}
      <h3>2. Set the goal</h3>
      <Choice
        label="What must come down"
        value={goal?.label ?? ''}
        options={goals.map(({ label }) => [label, label])}
        onChange={(label) => useDraft.setState({ goal: label, limit: undefined })}
      />
      <NumberField
        optional
        label="To at most"
        unit="%"
        help={`With the study as it stands, it is ${error === undefined ? 'not known' : percent(error)}.`}
        above={0}
        placeholder={limit ? String(limit) : undefined}
        value={chosen.limit}
        onChange={(to) => useDraft.setState({ limit: to })}
      />
      {settingsThatDiffer(draft.start, scenario).includes('sensors') && (
        <Check
          label={`With no more sensors than your ${scenario.sensors.length}`}
          checked={draft.capsSensors}
          onChange={(capsSensors) => revise({ capsSensors })}
        />
      )}
      <h3>3. Write it</h3>
      <Writing label="Title" {...text('title')} />
      <Writing
        label="Introduction"
        help="What students see, without the answer."
        rows={3}
        {...text('intro')}
      />
      <Writing
        label="Question"
        help="They predict before they try."
        rows={2}
        {...text('question')}
      />
      <OptionFields {...draft} />
      <Writing label="Task" help="What to change." rows={2} {...text('task')} />
      <Writing
        label="Explanation"
        help="Shown once the goal is met."
        rows={3}
        {...text('explanation')}
      />
      <ErrorNotice text={state.fault} />
      <GroupButton className="primary" disabled={state.trying}>
        {state.trying ? 'Trying its solution…' : 'Make the lesson'}
      </GroupButton>
    </form>
  );
}

export default function LessonForm({ onLeave }: { onLeave(): void }): JSX.Element {
  const { draft, study } = useDraft();
  const obstacle = obstacleToLesson(useScenario());
  const elsewhere = useStudy((state) => state.id !== study);
  // Only on arrival: Back and Undo must be able to leave the copy that this opens.
  const begin = useEffectEvent(() => elsewhere && !obstacle && startFromOpenStudy());
  useEffect(() => void begin(), []);
  return (
    <>
      {obstacle ? (
        <p className="lesson-warning">{obstacle}</p>
      ) : draft && !elsewhere ? (
        <FieldGroup>
          <Form draft={draft} />
        </FieldGroup>
      ) : (
        <button onClick={startFromOpenStudy}>Start from the study that is open now</button>
      )}
      <div className="lesson-footer">
        <button className="link" onClick={onLeave}>
          All lessons
        </button>
        <span className="help">What you have written is kept.</span>
      </div>
    </>
  );
}
