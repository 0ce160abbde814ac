import type { ComponentType } from 'react';
import type { Scenario, StructureSpec } from '../../scenario/schema';
import { placeStructure } from '../state/edits';
import { FrameFields } from './FrameFields';

/** The structures that need no file: a name, and how each takes the place of the present one. */
export const STRUCTURE_CHOICES: Record<string, { label: string; choose(draft: Scenario): void }> = {
  'shear-frame': {
    label: 'Shear frame',
    choose: (draft) =>
      placeStructure(
        draft,
        { kind: 'shear-frame', storeys: 8, mass: 625e3, stiffness: 1e9 },
        8,
        {},
      ),
  },
  tower: {
    label: '101-storey tower, a stand-in for Taipei 101',
    choose: (draft) => placeStructure(draft, { kind: 'tower' }, 101, { modes: 40 }),
  },
};

/** The kinds that have settings of their own, which may be lazy. */
export const STRUCTURE_FIELDS: Partial<Record<StructureSpec['kind'], ComponentType>> = {
  'shear-frame': FrameFields,
};
