// What follows from a model's having been fitted, in this study or before it was saved.
import { LIMITS } from '../../limits';
import { column } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import { type FitRecord, type Stretch, wasFittedTo } from '../../structure/fit-record';
import { stretchOf } from './inputs/stretch';
import type { LoadedStructure } from './loaded-structure';
import type { Truth } from './truth';

/** A model that is itself the truth of a simulation is exact, however it was found. */
export function fitInUse({ structure: { fit }, truth }: LoadedStructure): FitRecord | undefined {
  return fit === truth?.model.structure.fit ? undefined : fit;
}

/** Whether there is room to keep a history for each variation. */
export function variationsFit(loaded: LoadedStructure): boolean {
  const { rows, model } = loaded;
  const width = 2 * model.eigenvalues.length + model.loads.length;
  return (fitInUse(loaded)?.variations.length ?? 0) * rows * width <= LIMITS.arrayEntries;
}

/**
 * Whether the model was fitted to the recording of the scenario's sensor or load, from 0. The same
 * load with none of the same readings, as on a shake table, is another test.
 */
export function isInSample(
  { structure, recordings }: LoadedStructure,
  role: 'sensors' | 'loads',
  index: number,
): boolean {
  const wasSeen = (stretch: Stretch | null): boolean => wasFittedTo(structure.fit, stretch);
  if (!recordings) return false;
  return wasSeen(recordings.stretches[role][index]) && recordings.stretches.sensors.some(wasSeen);
}

/** The whole of a simulated load, from 0. */
export const loadStretch = ({ loads }: Truth, index: number): Stretch =>
  stretchOf(column(loads, index), 1, 0, loads.rows - 1);

/** Whether the model was fitted with a load of the simulation known. */
export function wasToldTruth(loaded: LoadedStructure): boolean {
  const [fit, { truth }] = [fitInUse(loaded), loaded];
  if (!fit || !truth) return false;
  return range(truth.loads.cols).some((j) => wasFittedTo(fit, loadStretch(truth, j)));
}
