// Writes a model as a file that `structure: { kind: 'file' }` reads back to the same numbers.
import { type AxisPart, type ByAxis, joinedByAxis, mapByAxis } from '../../formats/models/by-axis';
import { FORMAT, type ModelDocument, versionFor } from '../../formats/models/json';
import { at, generate, toRows } from '../../linalg/matrix';
import type { SparseMatrix } from '../../linalg/sparse';
import { forEachEntry } from '../../linalg/sparse-entries';
import { range } from '../../linalg/vector';
import type { Vector } from '../../structure/direction';
import { frequenciesOf, type GroundCoupling } from '../../structure/dynamics';
import { couplingOf, groundAxesOf } from '../../structure/ground';
import type { DampedStructure, Structure } from '../../structure/structure';

/** The lower triangle, counted from 1. */
function entriesOf(matrix: SparseMatrix): object {
  const entries: number[][] = [];
  forEachEntry(matrix, (i, j, value) => j <= i && entries.push([i + 1, j + 1, value]));
  return { symmetric: true, entries };
}

/** A part of the ground's coupling, for each of the structure's directions that has it. */
function alongEach(structure: Structure, part: keyof GroundCoupling): ByAxis<number[]> | undefined {
  const axes = structure.groundAxes ? groundAxesOf(structure) : [undefined];
  return joinedByAxis(
    axes.flatMap((axis): AxisPart<number[]>[] => {
      const values = couplingOf(structure, axis)[part];
      return values ? [[axis, Array.from(values)]] : [];
    }),
  );
}

function pointFields(structure: Structure): Partial<ModelDocument> {
  const { nodes, names, line, members } = structure.geometry;
  const nameOf = (i: number): string => names?.[i] ?? `${i + 1}`;
  const lines = members.filter(({ kind }) => kind !== 'storey');
  return {
    points: nodes.map(({ coordinates, axis, joint }, i) => ({
      name: nameOf(i),
      coordinates: coordinates as Vector | undefined,
      direction: axis,
      node: joint,
    })),
    lines: lines.length > 0 ? lines.map(({ from, to }) => [nameOf(from), nameOf(to)]) : undefined,
    influence: alongEach(structure, 'influence'),
    building: line && true,
  };
}

/** Modal data is read in order of frequency, which a fit may have changed. All that is of a mode moves with it. */
function inOrderOfFrequency({ structure, damping }: DampedStructure): DampedStructure {
  const { modes, groundAxes, fit } = structure;
  const { eigenvalues, shapes } = modes;
  const order = range(eigenvalues.length).sort((a, b) => eigenvalues[a] - eigenvalues[b]);
  const sorted = (values: ArrayLike<number>, rest: number = 1): number[] =>
    values.length > 0 ? order.map((mode) => values[mode] ?? rest) : [];
  const coupled = ({ influence, participation }: GroundCoupling): GroundCoupling => ({
    influence,
    participation: participation && Float64Array.from(sorted(participation)),
  });
  const variations = fit?.variations.map((variation) => ({
    ...variation,
    frequencies: sorted(variation.frequencies),
    modeDamping: sorted(variation.modeDamping),
  }));
  return {
    structure: {
      ...structure,
      modes: {
        ...modes,
        eigenvalues: Float64Array.from(sorted(eigenvalues)),
        shapes: generate(shapes.rows, order.length, (i, j) => at(shapes, i, order[j])),
      },
      ...coupled(structure),
      groundAxes: mapByAxis(groundAxes, coupled) as Structure['groundAxes'],
      fit: fit && variations && { ...fit, variations },
    },
    damping:
      damping.kind === 'modal'
        ? { ...damping, ratios: sorted(damping.ratios, damping.ratios.at(-1)) }
        : damping,
  };
}

function fieldsOf({ structure, damping }: DampedStructure): Partial<ModelDocument> {
  const { adapter, matrices, modes, frequencyFactors } = structure;
  const solved = { modeCount: modes.eigenvalues.length, frequencyFactors };
  if (adapter.saved) return { ...adapter.saved(), ...solved };
  if (matrices) {
    const [mass, stiffness] = [matrices.mass, matrices.stiffness].map(entriesOf);
    return { ...pointFields(structure), matrices: { mass, stiffness }, ...solved };
  }
  const { ratios } = damping.kind === 'modal' ? damping : { ratios: undefined };
  return {
    ...pointFields(structure),
    modes: {
      frequencies: frequenciesOf(structure),
      shapes: toRows(modes.shapes),
      modalMasses: Array.from(modes.eigenvalues, () => 1),
      participationFactors: alongEach(structure, 'participation'),
      // Here a ratio of 1 or more is taken for a percentage, and refused. It goes in `damping`.
      dampingRatios: ratios?.every((ratio) => ratio < 1) ? ratios : undefined,
    },
  };
}

export function modelFileText(given: DampedStructure, description: string): string {
  const model = given.structure.matrices ? given : inOrderOfFrequency(given);
  const { structure, damping } = model;
  const fields = fieldsOf(model);
  const written =
    damping.kind === 'matrix' ? { ...damping, matrix: entriesOf(damping.matrix) } : damping;
  const document: ModelDocument = {
    format: FORMAT,
    version: versionFor(fields),
    description,
    ...fields,
    heights: structure.geometry.heights,
    damping: fields.modes?.dampingRatios ? undefined : written,
    sensorLag: structure.sensorLag,
    fit: structure.fit,
  };
  const lines = Object.entries(document).flatMap(([name, value]) =>
    value === undefined ? [] : `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`,
  );
  return `{\n${lines.join(',\n')}\n}\n`;
}
