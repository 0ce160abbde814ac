import { delaysOf } from '../../formats/clock/align';
import type { Tables } from '../../formats/models/tables/find';
import { hasProperties, type TableKind } from '../../formats/models/tables/kinds';
import type { Channel, RecordFile } from '../../formats/record';
import type { StructureSpec } from '../../kinds';
import { LIMITS } from '../../limits';
import { fromColumns } from '../../linalg/matrix';
import { multiplySparse } from '../../linalg/sparse';
import { dot, peakIndex } from '../../linalg/vector';
import { listed } from '../../messages';
import type { Files } from '../../scenario/files';
import type { Axis } from '../../structure/direction';
import { frequenciesOf } from '../../structure/dynamics';
import { groundAxesOf } from '../../structure/ground';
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
  framework?: { nodes: number; members: number; plane: boolean };
  /** Where the model says along which axes the ground can move it. */
  groundAxes?: Axis[];
  notes: string[];
}

export interface TablesSummary {
  /** As "Table of nodes". */
  format: string;
  rows: Partial<Record<TableKind, number>>;
  /** Without any, they are points and lines, and not a framework. */
  hasProperties: boolean;
}

export function tablesSummaryOf({ tables }: Tables): TablesSummary {
  const rows: TablesSummary['rows'] = {};
  for (const table of tables) rows[table.kind] = (rows[table.kind] ?? 0) + table.rows.length;
  return {
    format: `${tables.length > 1 ? 'Tables' : 'Table'} of ${listed(Object.keys(rows))}`,
    rows,
    hasProperties: tables.some(hasProperties),
  };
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
    const { wireframe } = structure.geometry;
    return {
      dofs: structure.modes.shapes.rows,
      rigidBodyModes,
      frequencies,
      totalMass: totalMassOf(structure),
      heights: structure.geometry.heights,
      framework: wireframe && {
        nodes: wireframe.joints.length,
        members: wireframe.members.length,
        plane: wireframe.plane,
      },
      groundAxes: structure.groundAxes && groundAxesOf(structure),
      notes: structure.notes,
    };
  }
}
