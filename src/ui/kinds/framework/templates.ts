// The numbers of each template, as the page names them.
import { geometryOf, type StructureSpec } from '../../../kinds';
import type { Scenario } from '../../../scenario/schema';
import type { FieldProps } from '../../controls/Field';
import { reshape } from '../../state/carry';

type Labels<Kind> = Record<
  Exclude<keyof (StructureSpec & { kind: Kind }), 'kind' | 'modes'>,
  FieldProps
>;

const metres = (label: string): FieldProps => ({ label, unit: 'm' });
const area = (label: string): FieldProps => ({ label, unit: 'm²' });

/** In the order in which they are shown, two to a row. */
export const TEMPLATE_FIELDS: Partial<Record<StructureSpec['kind'], Record<string, FieldProps>>> = {
  'truss-bridge': {
    span: metres('Span'),
    height: metres('Height'),
    panels: { label: 'Panels', help: 'Along the span.' },
    deckMass: { label: 'Deck mass', unit: 'kg', help: 'At each node.' },
    chordArea: { ...area('Chord area'), help: 'Top and bottom.' },
    webArea: { ...area('Web area'), help: 'Posts and diagonals.' },
  } satisfies Labels<'truss-bridge'>,
  'lattice-mast': {
    height: metres('Height'),
    panels: { label: 'Panels' },
    baseWidth: metres('Base width'),
    topWidth: metres('Top width'),
    legArea: area('Leg area'),
    braceArea: area('Brace area'),
    topMass: { label: 'Mass at the top', unit: 'kg', wide: true },
  } satisfies Labels<'lattice-mast'>,
  'building-frame': {
    storeys: { label: 'Storeys' },
    storeyHeight: metres('Storey height'),
    baysWide: { label: 'Bays along x' },
    bayWidth: metres('Bay width'),
    baysDeep: { label: 'Bays along y' },
    bayDepth: metres('Bay depth'),
    nodeMass: { label: 'Node mass', unit: 'kg', help: 'At each node.' },
    cornerMass: { label: 'Corner mass', unit: 'kg', help: 'More, at one corner.' },
    braced: { label: 'Braced on one side', help: 'The frame then twists as it sways.' },
  } satisfies Labels<'building-frame'>,
};

const nodeNames = (spec: StructureSpec): string | undefined =>
  geometryOf(spec)
    ?.wireframe?.joints.map(({ name }) => name)
    .join();

/** A believed template follows where it agreed. Any belief that is left on other nodes is let go. */
export function setTemplateField(draft: Scenario, field: string, value: number | boolean): void {
  const { structure, model } = draft;
  const agreed =
    model.structure?.kind === structure.kind &&
    Reflect.get(model.structure, field) === Reflect.get(structure, field);
  if (agreed) model.structure = { ...model.structure, [field]: value } as StructureSpec;
  reshape(draft, { ...structure, [field]: value });
  const isOnOtherNodes = (spec: StructureSpec): boolean =>
    nodeNames(structure) !== nodeNames(draft.structure) &&
    nodeNames(spec) !== nodeNames(draft.structure);
  if (model.structure && isOnOtherNodes(model.structure)) delete model.structure;
}
