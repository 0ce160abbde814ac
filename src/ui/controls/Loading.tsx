import type { JSX } from 'react';

export function Loading({ text = 'Drawing the chart…' }: { text?: string }): JSX.Element {
  return (
    <p className="prompt loading" role="status">
      {text}
    </p>
  );
}
