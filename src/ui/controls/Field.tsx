import { type JSX, type ReactNode, useId } from 'react';
import type { TermId } from '../help/glossary';
import { Term } from '../help/Term';

export interface FieldProps {
  label: string;
  /** Makes the label explain itself. */
  term?: TermId;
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
  term,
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
        {term ? <Term of={term}>{label}</Term> : label}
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
