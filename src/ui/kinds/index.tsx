import { type ComponentType, type JSX, lazy } from 'react';
import { geometryOf, kindOfStructure, STRUCTURE_KINDS, type StructureSpec } from '../../kinds';
import type { Scenario } from '../../scenario/schema';
import type { Geometry } from '../../structure/geometry';
import { NumberField } from '../controls/NumberField';
import { sentenceCase } from '../controls/text';
import { wordsOf } from '../help/plain-words';
import { placeStructure, reshape } from '../state/carry';
import { edit, useScenario } from '../state/study';
import { FrameFields } from './building/FrameFields';

/** On a taller structure the estimators keep this many modes, to stay quick. */
const ESTIMATED_MODES = 40;

function choose(draft: Scenario, example: StructureSpec): void {
  const geometry = geometryOf(example) as Geometry;
  const modes = geometry.wireframe ? kindOfStructure(example).usualModes : geometry.nodes.length;
  const model = (modes ?? 0) > ESTIMATED_MODES ? { modes: ESTIMATED_MODES } : {};
  placeStructure(draft, { structure: structuredClone(example), model }, geometry);
}

/** The structures that need no file: a name, and how each takes the place of the present one. */
export const STRUCTURE_CHOICES: Record<
  string,
  { label: string; isFramework: boolean; choose(draft: Scenario): void }
> = Object.fromEntries(
  Object.values(STRUCTURE_KINDS).flatMap(({ name, example, framework }) =>
    example
      ? [
          [
            example.kind,
            {
              label: name,
              isFramework: !!framework,
              choose: (draft: Scenario) => choose(draft, example),
            },
          ],
        ]
      : [],
  ),
);

/** For a kind with no settings of its own: a field for each of its numbers. */
export function PlainFields(): JSX.Element[] {
  const { structure } = useScenario();
  return Object.entries(structure).flatMap(([name, value]) =>
    typeof value === 'number' && name !== 'modes' ? (
      <NumberField
        key={name}
        label={sentenceCase(wordsOf(name))}
        value={value}
        onChange={(changed) => edit((draft) => reshape(draft, { ...structure, [name]: changed }))}
      />
    ) : (
      []
    ),
  );
}

const FrameworkFields = lazy(() => import('./framework/FrameworkFields'));

/** The kinds that have settings of their own, which may be lazy. */
export const STRUCTURE_FIELDS: Partial<Record<StructureSpec['kind'], ComponentType>> = {
  'shear-frame': FrameFields,
  beam: lazy(() => import('./beam/BeamFields')),
  ...Object.fromEntries(
    Object.entries(STRUCTURE_KINDS).flatMap(([id, { framework }]) =>
      framework ? [[id, FrameworkFields]] : [],
    ),
  ),
};
