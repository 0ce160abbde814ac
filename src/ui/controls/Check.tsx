import { type JSX, useId } from 'react';
import type { FieldProps } from './Field';

export function Check({
  label,
  help,
  bare,
  checked,
  onChange,
}: FieldProps & {
  checked: boolean | undefined;
  onChange(checked: boolean): unknown;
}): JSX.Element {
  const id = useId();
  return (
    <div className="check wide">
      <label>
        <input
          type="checkbox"
          checked={checked ?? false}
          aria-describedby={help && id}
          onChange={(event) => onChange(event.target.checked)}
        />
        <span className={bare ? 'unseen' : undefined}>{label}</span>
      </label>
      {help && (
        <p id={id} className="help">
          {help}
        </p>
      )}
    </div>
  );
}
