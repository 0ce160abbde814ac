// A large model's lowest modes, with the static part of the others, often rank layouts as the whole
// model does, at a small share of the cost.
import { discretise } from '../../structure/discretise';
import { type ModalModel, modalModel } from '../../structure/modal-model';
import { Cache, perObject } from '../execution/cache';
import type { DesignCase } from './design-case';

/** The numbers of modes that are tried, and the least share of the modes that must go. */
const COUNTS = [12, 24];
const LEAST_SAVING = 0.6;

export function coarseModeCounts({ model }: DesignCase): number[] {
  return COUNTS.filter((count) => count <= (1 - LEAST_SAVING) * model.modeCount);
}

const models = perObject<ModalModel, Cache<Pick<DesignCase, 'model' | 'transition'>>>(
  () => new Cache(COUNTS.length),
);

/** The design case itself where `modes` is left out. */
export function withModes(design: DesignCase, modes: number | undefined): DesignCase {
  if (modes === undefined) return design;
  const { structure, damping, step, scenario } = design;
  const coarse = models(design.model).get(modes, () => {
    const residualVectors = structure.matrices !== undefined;
    const model = modalModel(structure, damping, design.model.loads, { modes, residualVectors });
    return { model, transition: discretise(model, step, scenario.time.hold) };
  });
  return { ...design, ...coarse };
}
