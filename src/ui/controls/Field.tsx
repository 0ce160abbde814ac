import { type JSX, type ReactNode, useId } from 'react';

export interface FieldProps {
  label: string;
  unit?: string;
  /** One sentence. */
  help?: string;
  /** For a cell of a table, whose headings label it for the eye. */
  bare?: boolean;
  wide?: boolean;
}

export interface ControlAttributes {
  id: string;
  'aria-describedby'?: string;
  'aria-invalid'?: boolean;
}

export function Field({
  label,
  unit,
  help,
  bare,
  wide,
  error,
  children,
}: FieldProps & {
  error?: string;
  children: (attributes: ControlAttributes) => ReactNode;
}): JSX.Element {
  const id = useId();
  const described = error ?? help;
  return (
    <div className={`field${wide ? ' wide' : ''}`}>
      <label htmlFor={id} className={bare ? 'unseen' : undefined}>
        {label}
        {unit && <span className="unit"> ({unit})</span>}
      </label>
      {children({
        id,
        'aria-describedby': described && `${id}-help`,
        'aria-invalid': error ? true : undefined,
      })}
      {described && (
        <p
          id={`${id}-help`}
          className={error ? 'field-error' : 'help'}
          role={error ? 'alert' : undefined}
        >
          {described}
        </p>
      )}
    </div>
  );
}
