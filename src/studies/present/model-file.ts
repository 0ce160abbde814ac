// Writes a model as a file that `structure: { kind: 'file' }` reads back to the same numbers.
import { FORMAT, type ModelDocument, VERSION } from '../../formats/models/json';
import { at, generate, toRows } from '../../linalg/matrix';
import type { SparseMatrix } from '../../linalg/sparse';
import { forEachEntry } from '../../linalg/sparse-entries';
import { range } from '../../linalg/vector';
import { frequenciesOf } from '../../structure/dynamics';
import type { DampedStructure, Structure } from '../../structure/structure';

/** The lower triangle, counted from 1. */
function entriesOf(matrix: SparseMatrix): object {
  const entries: number[][] = [];
  forEachEntry(matrix, (i, j, value) => j <= i && entries.push([i + 1, j + 1, value]));
  return { symmetric: true, entries };
}

function pointFields({
  geometry: { nodes, names, line },
  influence,
}: Structure): Partial<ModelDocument> {
  return {
    points: nodes.map(({ coordinates }, i) => ({
      name: names?.[i] ?? `${i + 1}`,
      coordinates: coordinates as [number, number, number] | undefined,
    })),
    influence: Array.from(influence),
    building: line && true,
  };
}

/** Modal data is read in order of frequency, which a fit may have changed. All that is of a mode moves with it. */
function inOrderOfFrequency({ structure, damping }: DampedStructure): DampedStructure {
  const { modes, participation, fit } = structure;
  const { eigenvalues, shapes } = modes;
  const order = range(eigenvalues.length).sort((a, b) => eigenvalues[a] - eigenvalues[b]);
  const sorted = (values: ArrayLike<number>, rest: number = 1): number[] =>
    values.length > 0 ? order.map((mode) => values[mode] ?? rest) : [];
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
      participation: participation && Float64Array.from(sorted(participation)),
      fit: fit && variations && { ...fit, variations },
    },
    damping:
      damping.kind === 'modal'
        ? { ...damping, ratios: sorted(damping.ratios, damping.ratios.at(-1)) }
        : damping,
  };
}

function fieldsOf({ structure, damping }: DampedStructure): Partial<ModelDocument> {
  const { adapter, matrices, modes, participation, frequencyFactors } = structure;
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
      participationFactors: participation && Array.from(participation),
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
    version: VERSION,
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
