import type { JSX } from 'react';

export function Loading(): JSX.Element {
  return (
    <p className="prompt loading" role="status">
      Drawing the chart…
    </p>
  );
}
