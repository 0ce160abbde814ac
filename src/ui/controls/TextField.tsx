import { type JSX, type KeyboardEvent, useState } from 'react';
import { messageOf } from '../state/notices';
import { Field, type FieldProps } from './Field';
import { useReportInvalid } from './FieldGroup';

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
  // What was typed stands only as long as the value that it was typed over.
  const [draft, setDraft] = useState<{ over: string; text: string; error?: string }>();
  const typed = draft?.over === value ? draft : undefined;
  useReportInvalid(field.label, typed?.error !== undefined);

  const commit = (text: string | undefined): void => {
    if (text === undefined) return;
    try {
      onCommit(text.trim());
      setDraft(undefined);
    } catch (error) {
      setDraft({ over: value, text, error: messageOf(error) });
    }
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') commit(typed?.text);
    else if (event.key === 'Escape' && typed) setDraft(undefined);
    else if (nudge && (event.key === 'ArrowUp' || event.key === 'ArrowDown'))
      commit(nudge(typed?.text ?? value, event.key === 'ArrowUp' ? 1 : -1));
    else return;
    event.preventDefault();
  };
  return (
    <Field {...field} error={typed?.error}>
      {(attributes) => (
        <input
          {...attributes}
          type="text"
          autoComplete="off"
          spellCheck={false}
          value={typed?.text ?? value}
          placeholder={placeholder}
          disabled={disabled}
          onChange={(event) => setDraft({ over: value, text: event.target.value })}
          onBlur={() => commit(typed?.text)}
          onKeyDown={onKeyDown}
        />
      )}
    </Field>
  );
}
