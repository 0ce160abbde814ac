import type { JSX } from 'react';
import type { Placement } from '../../studies/placement';
import { describeParameters } from '../../studies/present/labels';
import { type AimShown, aimText } from '../../studies/present/placement/reading';
import { Notes } from '../controls/Notes';
import { theMethodOf } from '../help/names';

export function SearchNotes({ found, shown }: { found: Placement; shown: AimShown }): JSX.Element {
  const { method, window, parameters, aim, worstAfterLoss, search, evaluations } = found;
  const afterLoss =
    worstAfterLoss === null ? 'there is no estimate' : `it is ${aimText(shown, worstAfterLoss)}`;
  return (
    <Notes
      notes={[
        `The ${search} search scored ${evaluations.toLocaleString('en')} layouts for ${theMethodOf(method)} (${describeParameters({ window, ...parameters })}).`,
        `On an exact model, the best has a predicted ${shown.name} of ${aimText(shown, aim)}. After the worst loss of one sensor, ${afterLoss}.`,
        ...found.notes,
      ]}
    />
  );
}
