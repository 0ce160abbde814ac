// Builds a scenario's structure and damping, reading the files that they name.
import { fail, naming } from '../../../errors';
import type { Progress } from '../../../estimators/system';
import { alignMatrices } from '../../../formats/matrices/align';
import { pickVariable } from '../../../formats/matrices/pick';
import { kindOfStructure, type StructureSpec } from '../../../kinds';
import { tower } from '../../../kinds/building/tower';
import { buildBeam } from '../../../kinds/beam/build';
import { buildFramework } from '../../../kinds/framework/build';
import type { Blueprint, Builders } from '../../../kinds/kind';
import { buildFromMatrices } from '../../../kinds/uploaded/matrices';
import { buildFromFile } from '../../../kinds/uploaded/model-file';
import type { ModelReader } from '../../../kinds/uploaded/reader';
import type { Path } from '../../../messages';
import { type Files, splitVariable } from '../../../scenario/files';
import type { ModelSpec, Setup } from '../../../scenario/setup';
import { POINT_ADAPTER } from '../../../structure/adapter';
import type { Damping } from '../../../structure/dynamics';
import { pointGeometry } from '../../../structure/geometry';
import { checkedMatrix, lowestModes } from '../../../structure/modes';
import type { Structure } from '../../../structure/structure';
import { fromFile, matricesIn, modelIn, tablesIn } from './read';

/** A structure with up to this many points keeps every mode. A larger one keeps the usual count. */
const SMALL = 120;
const USUAL_MODES = 50;
const USUAL_DAMPING: Damping = { kind: 'modal', ratios: [0.02] };

/** Modes for the truth, where the structure does not say: at least those that the estimator keeps. */
export function modesToFind(spec: StructureSpec, estimatorModes: number = 0): number {
  const { usualModes = USUAL_MODES, mostModes = Infinity } = kindOfStructure(spec);
  if (estimatorModes > mostModes) {
    fail(
      ['model', 'modes'],
      `a ${spec.kind} has at most ${mostModes} modes, not ${estimatorModes}.`,
      'Keep fewer.',
    );
  }
  return spec.modes ?? Math.max(usualModes, estimatorModes);
}

function modeCount(spec: StructureSpec, dofs: number, wanted: number): number {
  const keepsAll = dofs <= SMALL && !(spec.modes ?? kindOfStructure(spec).usualModes);
  return keepsAll ? dofs : Math.min(wanted, dofs);
}

/** The modes that the structure will have, or for one in a file, the fewest that would do. */
export function fewestModes({ given: { structure: spec }, reduction }: Setup): number {
  const dofs = kindOfStructure(spec).size?.(spec);
  return dofs ? modeCount(spec, dofs, modesToFind(spec, reduction.modes)) : (reduction.modes ?? 1);
}

function modelReader(files: Files, field: Path): ModelReader {
  const matrix: ModelReader['matrix'] = (part, source) => {
    const { file, variable } = splitVariable(source);
    return fromFile(files, [...field, ...part], file, async (bytes) => {
      const contents = await matricesIn(bytes);
      const found = pickVariable(contents, variable);
      const values = found.matrix.values.map((value) => value * (source.scale ?? 1));
      return {
        ...found,
        matrix: { ...found.matrix, values },
        notes: contents.notes.map((note) => `${file}: ${note}`),
      };
    });
  };
  const model: ModelReader['model'] = (part, file) =>
    fromFile(files, [...field, ...part], file, (bytes) => modelIn(bytes));
  const tables: ModelReader['tables'] = (part, names) =>
    tablesIn(files, [...field, ...part], names);
  return { field, matrix, model, tables };
}

function builders(read: ModelReader, progress?: Progress): Builders {
  const place = { path: read.field };
  return {
    beam: (...given) => naming(place, () => buildBeam(...given)),
    framework: (...given) => naming(place, () => buildFramework(...given, progress)),
    tower,
    matrices: (spec) => buildFromMatrices(spec, read),
    modelFile: (spec, modes) => buildFromFile(spec, modes, read),
  };
}

function modesOf(
  spec: StructureSpec,
  blueprint: Blueprint,
  wanted: number,
): Pick<Structure, 'modes' | 'truncated'> {
  if (blueprint.modes) return { modes: blueprint.modes, truncated: blueprint.truncated };
  const { mass, stiffness } = blueprint.matrices;
  const count = modeCount(spec, mass.rows, wanted);
  const modes = lowestModes(mass, stiffness, count);
  return { modes, truncated: count < mass.rows && modes.eigenvalues.length === count };
}

/** `field` is where the scenario has it, for messages. */
export async function buildStructure(
  spec: StructureSpec,
  files: Files,
  wanted: number,
  field: Path = ['structure'],
  progress?: Progress,
): Promise<Structure> {
  const read = builders(modelReader(files, field), progress);
  const { origin, ...blueprint } = await kindOfStructure(spec).build(spec, wanted, read);
  const found = await naming(origin ?? { path: field }, () => modesOf(spec, blueprint, wanted));
  const dofs = found.modes.shapes.rows;
  const { geometry = pointGeometry(dofs), adapter = POINT_ADAPTER, notes = [] } = blueprint;
  const influence = blueprint.influence ?? new Float64Array(dofs).fill(1);
  return { ...blueprint, ...found, geometry, adapter, influence, notes };
}

/** The damping that is asked for; failing that the file's, or what is usual for the kind. */
export async function dampingFor(
  { damping, structure: spec }: ModelSpec,
  structure: Structure,
  files: Files,
  field: Path,
): Promise<Damping> {
  if (!damping) return structure.damping ?? kindOfStructure(spec).usualDamping ?? USUAL_DAMPING;
  if (damping.kind === 'rayleigh') return damping;
  if (damping.kind === 'modal') return { kind: 'modal', ratios: [damping.ratio].flat() };
  const source = await modelReader(files, field).matrix(['file'], damping);
  return naming({ path: [...field, 'file'], file: damping.file }, () => {
    const model = {
      name: null,
      matrix: structure.matrices?.stiffness ?? source.matrix,
      labels: source.labels && structure.geometry.names,
    };
    const [, matrix] = alignMatrices([model, source]).matrices;
    return {
      kind: 'matrix',
      matrix: checkedMatrix(matrix, 'damping', structure.modes.shapes.rows).matrix,
    };
  });
}
