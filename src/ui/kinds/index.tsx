import { type ComponentType, type JSX, lazy } from 'react';
import type { Scenario, StructureSpec } from '../../scenario/schema';
import { kindOfStructure, STRUCTURE_KINDS } from '../../kinds';
import { chooseBeam } from './beam/edits';
import { NumberField } from '../controls/NumberField';
import { sentenceCase } from '../controls/text';
import { wordsOf } from '../help/plain-words';
import { placeStructure } from '../state/edits';
import { edit, useScenario } from '../state/study';
import { FrameFields } from './building/FrameFields';

/** On a taller structure the estimators keep this many modes, to stay quick. */
const ESTIMATED_MODES = 40;

function choose(draft: Scenario, example: StructureSpec): void {
  if (example.kind === 'beam') return chooseBeam(draft);
  const points = kindOfStructure(example).size?.(example) ?? 1;
  placeStructure(
    draft,
    example,
    points,
    points > ESTIMATED_MODES ? { modes: ESTIMATED_MODES } : {},
  );
}

/** The structures that need no file: a name, and how each takes the place of the present one. */
export const STRUCTURE_CHOICES: Record<string, { label: string; choose(draft: Scenario): void }> =
  Object.fromEntries(
    Object.values(STRUCTURE_KINDS).flatMap(({ name, example }) =>
      example
        ? [[example.kind, { label: name, choose: (draft: Scenario) => choose(draft, example) }]]
        : [],
    ),
  );

/** For a kind with no settings of its own: a field for each of its numbers. */
export function PlainFields(): JSX.Element[] {
  return Object.entries(useScenario().structure).flatMap(([name, value]) =>
    typeof value === 'number' && name !== 'modes' ? (
      <NumberField
        key={name}
        label={sentenceCase(wordsOf(name))}
        value={value}
        onChange={(changed) => edit((draft) => Object.assign(draft.structure, { [name]: changed }))}
      />
    ) : (
      []
    ),
  );
}

/** The kinds that have settings of their own, which may be lazy. */
export const STRUCTURE_FIELDS: Partial<Record<StructureSpec['kind'], ComponentType>> = {
  'shear-frame': FrameFields,
  beam: lazy(() => import('./beam/BeamFields')),
};
