import type { Channel } from '../../formats/record';
import { LIMITS } from '../../limits';
import { peak } from '../../linalg/vector';
import type { Files } from '../../scenario/files';
import type { StructureSpec } from '../../scenario/schema';
import type { Structure } from '../../structure/structure';
import { recordIn } from '../prepare/inputs/read';
import { buildStructure } from '../prepare/inputs/structure';

export interface ChannelSummary extends Omit<Channel, 'values'> {
  samples: number;
  /** Signed. */
  peak: number;
}

export interface RecordSummary {
  format: string;
  channels: ChannelSummary[];
  notes: string[];
}

export interface ModelSummary {
  dofs: number;
  rigidBodyModes: number;
  /** The lowest flexible ones, in Hz. */
  frequencies: number[];
  notes: string[];
}

const LISTED_FREQUENCIES = 10;
/** A free body has six rigid modes; a model in several pieces has more, and is asked again. */
const FIRST_COUNT = LISTED_FREQUENCIES + 6;

export async function inspectRecord(bytes: Uint8Array): Promise<RecordSummary> {
  const { format, channels, notes } = await recordIn(bytes);
  const summaries = channels.map(({ name, values, step, unit, quantity }) => {
    const largest = peak(values);
    return {
      name,
      samples: values.length,
      step,
      unit,
      quantity,
      peak: values.find((value) => Math.abs(value) === largest) ?? 0,
    };
  });
  return { format, channels: summaries, notes };
}

export function frequenciesOf({ modes }: Structure): number[] {
  return Array.from(modes.squares, (square) => Math.sqrt(square) / (2 * Math.PI));
}

export async function inspectModel(spec: StructureSpec, files: Files): Promise<ModelSummary> {
  for (let count = FIRST_COUNT; ; count = Math.min(2 * count, LIMITS.modes)) {
    const structure = await buildStructure({ ...spec, modes: count }, files, count);
    const { squares, rigidBodyModes } = structure.modes;
    const frequencies = frequenciesOf(structure).slice(
      rigidBodyModes,
      rigidBodyModes + LISTED_FREQUENCIES,
    );
    if (frequencies.length < LISTED_FREQUENCIES && squares.length === count && count < LIMITS.modes)
      continue;
    return {
      dofs: structure.influence.length,
      rigidBodyModes,
      frequencies,
      notes: structure.notes,
    };
  }
}
