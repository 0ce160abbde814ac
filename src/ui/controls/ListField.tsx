import type { JSX } from 'react';
import type { FieldProps } from '../controls/Field';
import { listEntries } from '../controls/list-entries';
import { type Bounds, readNumber, showNumber } from '../controls/NumberField';
import { TextField } from '../controls/TextField';

interface ListFieldProps extends FieldProps, Bounds {
  value: number[] | undefined;
  placeholder?: string;
  /** An empty field gives `undefined`. */
  onChange(values: number[] | undefined): unknown;
}

/** Numbers with spaces, semicolons or commas between them. */
export function ListField({ value = [], onChange, ...field }: ListFieldProps): JSX.Element {
  const commit = (text: string): unknown => {
    const parts = listEntries(text, field.whole);
    return onChange(parts.length > 0 ? parts.map((part) => readNumber(part, field)) : undefined);
  };
  return (
    <TextField
      {...field}
      wide
      value={value.map((one) => showNumber(one)).join(' ')}
      onCommit={commit}
    />
  );
}
