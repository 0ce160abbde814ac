import { delaysOf } from '../../formats/clock/align';
import type { Channel, RecordFile } from '../../formats/record';
import type { StructureSpec } from '../../kinds';
import { LIMITS } from '../../limits';
import { fromColumns } from '../../linalg/matrix';
import { multiplySparse } from '../../linalg/sparse';
import { dot, peakIndex } from '../../linalg/vector';
import type { Files } from '../../scenario/files';
import { frequenciesOf } from '../../structure/dynamics';
import type { Structure } from '../../structure/structure';
import { buildStructure } from '../prepare/inputs/structure';

export interface ChannelSummary extends Omit<Channel, 'values'> {
  samples: number;
  /** Seconds by which it begins after the earliest channel. */
  delay: number;
  /** Signed. */
  peak: number;
}

export interface RecordSummary extends Omit<RecordFile, 'channels'> {
  channels: ChannelSummary[];
}

export interface ModelSummary {
  dofs: number;
  rigidBodyModes: number;
  /** The lowest flexible ones, in Hz. */
  frequencies: number[];
  /** In kg, where the model has a mass matrix. */
  totalMass?: number;
  /** Of the storeys, in m and lowest first, where the model gives them. */
  heights?: number[];
  notes: string[];
}

const LISTED_FREQUENCIES = 10;
/** A free body has six rigid modes; a model in several pieces has more, and is asked again. */
const FIRST_COUNT = LISTED_FREQUENCIES + 6;

export function summaryOf({ format, channels, ...rest }: RecordFile): RecordSummary {
  const delays = delaysOf(channels);
  const summaries = channels.map(({ name, values, ...facts }, i) => ({
    name,
    samples: values.length,
    ...facts,
    delay: Number(delays[i].toFixed(6)),
    peak: values[peakIndex(values)] ?? 0,
  }));
  return { format, channels: summaries, ...rest };
}

/** ιᵀMι: the mass that moves with the ground. Undefined where no mass matrix is known. */
export function totalMassOf({ matrices, influence }: Structure): number | undefined {
  return matrices && dot(influence, multiplySparse(matrices.mass, fromColumns([influence])).data);
}

export async function inspectModel(spec: StructureSpec, files: Files): Promise<ModelSummary> {
  for (let count = FIRST_COUNT; ; count = Math.min(2 * count, LIMITS.modes)) {
    const structure = await buildStructure({ ...spec, modes: count }, files, count);
    const { eigenvalues, rigidBodyModes } = structure.modes;
    const frequencies = frequenciesOf(structure).slice(
      rigidBodyModes,
      rigidBodyModes + LISTED_FREQUENCIES,
    );
    if (
      frequencies.length < LISTED_FREQUENCIES &&
      eigenvalues.length === count &&
      count < LIMITS.modes
    )
      continue;
    return {
      dofs: structure.modes.shapes.rows,
      rigidBodyModes,
      frequencies,
      totalMass: totalMassOf(structure),
      heights: structure.geometry.heights,
      notes: structure.notes,
    };
  }
}
