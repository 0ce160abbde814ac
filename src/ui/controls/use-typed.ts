import { useState } from 'react';
import { messageOf } from '../state/notices';
import { useReportInvalid } from './FieldGroup';

/** For names and numbers, which a browser should neither complete nor correct. */
export const PLAIN_INPUT = { type: 'text', autoComplete: 'off', spellCheck: false };

export interface Typed {
  /** Undefined while the field shows its value. */
  text?: string;
  /** Why the text was refused. */
  error?: string;
  type(text: string): void;
  discard(): void;
  commit(text: string | undefined): void;
}

/** What was typed into a field. It stands only as long as the value that it was typed over. */
export function useTyped(label: string, value: string, onCommit: (text: string) => unknown): Typed {
  const [draft, setDraft] = useState<{ over: string; text: string; error?: string }>();
  const typed = draft?.over === value ? draft : undefined;
  useReportInvalid(label, typed?.error !== undefined);
  return {
    ...typed,
    type: (text) => setDraft({ over: value, text }),
    discard: () => setDraft(undefined),
    commit(text) {
      if (text === undefined) return;
      try {
        onCommit(text.trim());
        setDraft(undefined);
      } catch (error) {
        setDraft({ over: value, text, error: messageOf(error) });
      }
    },
  };
}
