import type { JSX } from 'react';
import type { Draft } from '../../lessons/compose';
import { Field, type FieldProps } from '../controls/Field';
import { revise } from './draft';

/** As the format allows. */
const [LINE, PROSE, MOST_OPTIONS] = [300, 5000, 8];

export function Writing({
  value,
  rows,
  optional,
  onChange,
  ...field
}: FieldProps & {
  value: string;
  /** Left out, it is one line. */
  rows?: number;
  optional?: boolean;
  onChange(text: string): void;
}): JSX.Element {
  const shared = {
    value,
    required: !optional,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  return (
    <Field {...field}>
      {(attributes) =>
        rows ? (
          <textarea {...attributes} {...shared} rows={rows} maxLength={PROSE} />
        ) : (
          <input {...attributes} {...shared} type="text" maxLength={LINE} autoComplete="off" />
        )
      }
    </Field>
  );
}

export function OptionFields({ options, answer }: Draft): JSX.Element {
  const change = (index: number, changes: Partial<Draft['options'][number]>): void =>
    revise({ options: options.with(index, { ...options[index], ...changes }) });
  const remove = (index: number): void =>
    revise({ options: options.toSpliced(index, 1), answer: answer - Number(index < answer) });
  return (
    <>
      {options.map(({ text, reply }, i) => (
        <div key={i} className="option question">
          <Writing
            label={`Option ${i + 1}`}
            value={text}
            onChange={(to) => change(i, { text: to })}
          />
          <label>
            <input
              type="radio"
              name="answer"
              checked={answer === i}
              onChange={() => revise({ answer: i })}
            />
            Option {i + 1} is right
          </label>
          {answer !== i && (
            <Writing
              optional
              label={`Why option ${i + 1} is wrong`}
              rows={2}
              value={reply}
              onChange={(to) => change(i, { reply: to })}
            />
          )}
          {answer !== i && options.length > 2 && (
            <button type="button" className="link" onClick={() => remove(i)}>
              Remove option {i + 1}
            </button>
          )}
        </div>
      ))}
      {options.length < MOST_OPTIONS && (
        <button
          type="button"
          onClick={() => revise({ options: [...options, { text: '', reply: '' }] })}
        >
          Add an option
        </button>
      )}
    </>
  );
}
