import type { JSX } from 'react';
import { Field, type FieldProps } from './Field';

export type Options<Value> = readonly (readonly [value: Value, label: string])[];

export function optionsOf<Value extends string>(labels: Record<Value, string>): Options<Value> {
  return Object.entries(labels) as [Value, string][];
}

export function Choice<Value extends string | number>({
  value,
  options,
  onChange,
  ...field
}: FieldProps & {
  value: Value;
  options: Options<Value>;
  onChange(value: NoInfer<Value>): unknown;
}): JSX.Element {
  return (
    <Field {...field}>
      {(attributes) => (
        <select
          {...attributes}
          value={value}
          onChange={(event) => onChange(options[event.target.selectedIndex][0])}
        >
          {options.map(([option, label]) => (
            <option key={option} value={option}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
