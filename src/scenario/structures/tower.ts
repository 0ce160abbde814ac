import { z } from 'zod';
import { STOREY_HEIGHT, tower, TOWER_STOREYS } from '../../kinds/building/tower';
import { modeCount } from '../../fields';
import { PAPER_DAMPING, perPart, structureKind } from '../../kinds/kind';

export const towerKind = structureKind({
  name: '101-storey tower, a stand-in for Taipei 101',
  schema: z.strictObject({ kind: z.literal('tower'), modes: modeCount.optional() }),
  example: { kind: 'tower' },
  usualModes: 50,
  usualDamping: PAPER_DAMPING,
  size: () => TOWER_STOREYS,
  build: () => ({
    form: 'building',
    matrices: tower(),
    heights: perPart(STOREY_HEIGHT, TOWER_STOREYS),
  }),
});
