import type { JSX, KeyboardEvent } from 'react';
import { Field, type FieldProps } from './Field';
import { PLAIN_INPUT, useTyped } from './use-typed';

export interface TextFieldProps extends FieldProps {
  value: string;
  /** Called on Enter and on leaving the field. An `InputError` from it is shown beside the field. */
  onCommit(text: string): unknown;
  placeholder?: string;
  disabled?: boolean;
  /** What the up and down arrows make of the text. */
  nudge?(text: string, direction: 1 | -1): string;
}

export function TextField({
  value,
  onCommit,
  placeholder,
  disabled,
  nudge,
  ...field
}: TextFieldProps): JSX.Element {
  const { text, error, type, discard, commit } = useTyped(field.label, value, onCommit);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') commit(text);
    else if (event.key === 'Escape' && text !== undefined) discard();
    else if (nudge && (event.key === 'ArrowUp' || event.key === 'ArrowDown'))
      commit(nudge(text ?? value, event.key === 'ArrowUp' ? 1 : -1));
    else return;
    event.preventDefault();
  };
  return (
    <Field {...field} error={error}>
      {(attributes) => (
        <input
          {...attributes}
          {...PLAIN_INPUT}
          value={text ?? value}
          placeholder={placeholder}
          disabled={disabled}
          onChange={(event) => type(event.target.value)}
          onBlur={() => commit(text)}
          onKeyDown={onKeyDown}
        />
      )}
    </Field>
  );
}
