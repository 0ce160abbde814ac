import type { JSX } from 'react';
import type { OutputSpec } from '../../scenario/schema';
import { QUANTITIES } from '../../structure/quantities';
import { removeOutput } from '../state/edits';
import { edit } from '../state/study';

/** By number, as a message about one names it: its place may be one that the structure lacks. */
export default function OutputList({ outputs }: { outputs: OutputSpec[] }): JSX.Element {
  return (
    <div className="actions start">
      {outputs.map(({ kind }, i) => (
        <button key={i} onClick={() => edit((draft) => removeOutput(draft, i))}>
          Remove output {i + 1}, the {QUANTITIES[kind].name}
        </button>
      ))}
    </div>
  );
}
