import type { JSX } from 'react';
import { Advice } from './Advice';
import { Request } from './Request';

export default function Placement(): JSX.Element {
  return (
    <div className="stack">
      <Request />
      <Advice />
    </div>
  );
}
