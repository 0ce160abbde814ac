import { InputError } from '../../../errors';
import { alignMatrices, type NamedMatrix, pickVariable } from '../../../formats/matrices';
import type { ModelFile } from '../../../formats/models';
import { columnRange, fromRows } from '../../../linalg/matrix';
import { type SparseMatrix, toDense } from '../../../linalg/sparse';
import { range } from '../../../linalg/vector';
import { type Files, splitVariable } from '../../../scenario/files';
import { storeyCount } from '../../../scenario/parse';
import type { MatrixSource, Scenario, StructureSpec } from '../../../scenario/schema';
import { checkedMatrix, lowestModes } from '../../../structure/modes';
import { shearFrame, type StructureMatrices } from '../../../structure/shear-frame';
import type { Damping, Structure } from '../../../structure/structure';
import { tower, TOWER_STOREYS } from '../../../structure/tower';
import { fromFile, matricesIn, modelIn, naming } from './read';

/** A structure with up to this many points keeps every mode. A larger one keeps the usual count. */
const SMALL = 120;
const USUAL_MODES = 50;
const PAPER_DAMPING = { kind: 'rayleigh', alpha: 0.01, beta: 0.01 } as const;
const USUAL_DAMPING_RATIO = 0.02;

/** Modes for the truth, where the structure does not say: at least those that the estimator keeps. */
export function modesToFind(spec: StructureSpec, estimatorModes: number = 0): number {
  return spec.modes ?? Math.max(USUAL_MODES, estimatorModes);
}

/** The modes that the structure will have, or for one in a file, the fewest that would do. */
export function fewestModes({ structure: spec, model }: Scenario): number {
  const wanted = modesToFind(spec, model.modes);
  if (spec.kind === 'tower') return Math.min(wanted, TOWER_STOREYS);
  if (spec.kind !== 'shear-frame') return model.modes ?? 1;
  return modeCount(storeyCount(spec), wanted, spec.modes === undefined);
}

function modeCount(points: number, wanted: number, keepAllIfSmall: boolean): number {
  return keepAllIfSmall && points <= SMALL ? points : Math.min(wanted, points);
}

type Description = Partial<Omit<Structure, 'modes' | 'matrices'>>;

function solved(
  matrices: StructureMatrices,
  wanted: number,
  keepAllIfSmall: boolean,
  description: Description,
): Structure {
  const points = matrices.mass.rows;
  const count = modeCount(points, wanted, keepAllIfSmall);
  const modes = lowestModes(matrices.mass, matrices.stiffness, count);
  const truncated = count < points && modes.squares.length === count;
  const influence = description.influence ?? new Float64Array(points).fill(1);
  return { isBuilding: false, notes: [], ...description, modes, truncated, matrices, influence };
}

function checked(
  mass: SparseMatrix,
  stiffness: SparseMatrix,
): { matrices: StructureMatrices; notes: string[] } {
  const K = checkedMatrix(stiffness, 'stiffness');
  const M = checkedMatrix(mass, 'mass', stiffness.rows);
  return { matrices: { mass: M.matrix, stiffness: K.matrix }, notes: [...M.notes, ...K.notes] };
}

function readMatrix(
  files: Files,
  field: string,
  source: MatrixSource,
): Promise<NamedMatrix & { notes: string[] }> {
  const { file, variable } = splitVariable(source);
  return fromFile(files, field, file, async (bytes) => {
    const contents = await matricesIn(bytes);
    const found = pickVariable(contents, variable);
    const values = found.matrix.values.map((value) => value * (source.scale ?? 1));
    return {
      ...found,
      matrix: { ...found.matrix, values },
      notes: contents.notes.map((note) => `${file}: ${note}`),
    };
  });
}

async function influenceOf(
  spec: StructureSpec,
  files: Files,
  points: number,
): Promise<Float64Array | undefined> {
  const given = 'influence' in spec ? spec.influence : undefined;
  if (!given) return undefined;
  const vector = Array.isArray(given)
    ? undefined
    : (await readMatrix(files, 'structure.influence', given)).matrix;
  const [rows, cols] = vector ? [vector.rows, vector.cols] : [(given as number[]).length, 1];
  if (rows !== points || cols !== 1) {
    throw new InputError(
      `structure.influence: it is ${rows} × ${cols}, and the model has ${points} points. Give one value for each.`,
    );
  }
  return vector ? toDense(vector).data : Float64Array.from(given as number[]);
}

async function fromModelFile(
  model: ModelFile,
  spec: StructureSpec,
  files: Files,
  wanted: number,
): Promise<Structure> {
  const keepAll = spec.modes === undefined;
  if (model.kind === 'storeys') {
    return solved(shearFrame(model.mass, model.stiffness), wanted, keepAll, {
      isBuilding: true,
      notes: model.notes,
    });
  }
  const points = model.kind === 'modal' ? model.shapes.rows : model.mass.rows;
  const chosen = await influenceOf(spec, files, points);
  const description = {
    names: model.names,
    coordinates: model.coordinates && fromRows(model.coordinates),
    influence: chosen ?? Float64Array.from(model.influence ?? range(points).fill(1)),
  };
  if (model.kind === 'matrices') {
    const { matrices, notes } = checked(model.mass, model.stiffness);
    const damping = model.damping && checkedMatrix(model.damping, 'damping', points);
    return solved(matrices, wanted, keepAll, {
      ...description,
      damping: damping && { kind: 'matrix', matrix: damping.matrix },
      notes: [...model.notes, ...notes, ...(damping?.notes ?? [])],
    });
  }
  if (chosen) {
    throw new InputError(
      'The participation factors of modal data go with its own influence vector. Remove structure.influence, and give it in the file.',
    );
  }
  const count = Math.min(spec.modes ?? Infinity, model.frequencies.length);
  const squares = Float64Array.from(
    model.frequencies.slice(0, count),
    (hertz) => (2 * Math.PI * hertz) ** 2,
  );
  return {
    ...description,
    modes: {
      squares,
      shapes: columnRange(model.shapes, 0, count),
      rigidBodyModes: squares.filter((square) => square === 0).length,
    },
    participation: model.participationFactors && Float64Array.from(model.participationFactors),
    damping: model.dampingRatios && { kind: 'modal', ratios: model.dampingRatios },
    isBuilding: false,
    notes: model.notes,
  };
}

export async function buildStructure(
  spec: StructureSpec,
  files: Files,
  wanted: number,
): Promise<Structure> {
  const keepAll = spec.modes === undefined;
  switch (spec.kind) {
    case 'shear-frame': {
      const perStorey = (values: number | number[]): number[] =>
        Array.isArray(values) ? values : range(storeyCount(spec)).fill(values);
      return solved(shearFrame(perStorey(spec.mass), perStorey(spec.stiffness)), wanted, keepAll, {
        isBuilding: true,
      });
    }
    case 'tower':
      return solved(tower(), wanted, false, { isBuilding: true });
    case 'file':
      return fromFile(files, 'structure.file', spec.file, async (bytes) =>
        fromModelFile(await modelIn(bytes), spec, files, wanted),
      );
    case 'matrices': {
      const sources = [
        await readMatrix(files, 'structure.mass', spec.mass),
        await readMatrix(files, 'structure.stiffness', spec.stiffness),
      ];
      const aligned = await naming('structure', () => alignMatrices(sources));
      const [mass, stiffness] = aligned.matrices;
      const influence = await influenceOf(spec, files, stiffness.rows);
      return naming('structure', () => {
        const { matrices, notes } = checked(mass, stiffness);
        const allNotes = new Set([
          ...sources.flatMap((source) => source.notes),
          ...aligned.notes,
          ...notes,
        ]);
        return solved(matrices, wanted, keepAll, {
          influence,
          names: aligned.labels,
          notes: [...allNotes],
        });
      });
    }
  }
}

/** The scenario's damping; failing that the file's, the paper's for its own structures, or 2 %. */
export async function dampingFor(
  { damping, structure: spec }: Scenario,
  structure: Structure,
  files: Files,
): Promise<Damping> {
  if (!damping) {
    const builtIn = spec.kind === 'shear-frame' || spec.kind === 'tower';
    return (
      structure.damping ??
      (builtIn ? PAPER_DAMPING : { kind: 'modal', ratios: [USUAL_DAMPING_RATIO] })
    );
  }
  if (damping.kind === 'rayleigh') return damping;
  if (damping.kind === 'modal') return { kind: 'modal', ratios: [damping.ratio].flat() };
  const source = await readMatrix(files, 'damping.file', damping);
  return naming(`damping.file (${damping.file})`, () => {
    const model = {
      name: null,
      matrix: structure.matrices?.stiffness ?? source.matrix,
      labels: source.labels && structure.names,
    };
    const [, matrix] = alignMatrices([model, source]).matrices;
    return {
      kind: 'matrix',
      matrix: checkedMatrix(matrix, 'damping', structure.influence.length).matrix,
    };
  });
}
