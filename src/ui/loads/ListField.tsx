import type { JSX } from 'react';
import type { FieldProps } from '../controls/Field';
import { type Bounds, readNumber, showNumber } from '../controls/NumberField';
import { TextField } from '../controls/TextField';

interface ListFieldProps extends FieldProps, Bounds {
  value: number[] | undefined;
  placeholder?: string;
  /** An empty field gives `undefined`. */
  onChange(values: number[] | undefined): unknown;
}

/** Numbers with spaces between them. A comma or a semicolon may come before a space. */
export function ListField({ value = [], onChange, ...field }: ListFieldProps): JSX.Element {
  const commit = (text: string): unknown => {
    const parts = text.split(/[,;]?\s+|;/).filter(Boolean);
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
