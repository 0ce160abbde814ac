// A large model's lowest modes, with the static part of the others, often rank layouts as the whole
// model does, at a small share of the cost.
import type { ModalModel } from '../../../structure/modal-model';
import { caches } from '../../execution/cache';
import { reduced } from '../../prepare/loaded-structure';
import type { DesignCase } from '../design-case';

/** The numbers of modes that are tried, and the least share of the modes that must go. */
const COUNTS = [12, 24];
const LEAST_SAVING = 0.6;

export function coarseModeCounts({ model }: DesignCase): number[] {
  return COUNTS.filter((count) => count <= (1 - LEAST_SAVING) * model.modeCount);
}

const coarseModel = caches.stageOf(
  COUNTS.length,
  ({ loads }: ModalModel, modes: number, design: DesignCase) => {
    const reduction = { modes, residualVectors: design.structure.matrices !== undefined };
    return reduced({ ...design, sites: loads, reduction, hold: design.setup.hold });
  },
);

/** The design case itself where `modes` is left out. */
export function withModes(design: DesignCase, modes: number | undefined): DesignCase {
  return modes === undefined ? design : { ...design, ...coarseModel(design.model, modes, design) };
}
