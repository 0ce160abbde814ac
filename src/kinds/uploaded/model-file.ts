// A whole model from one file: a storey table, modal data, the tables of a framework, or any model in JSON.
import { InputError, naming, reject } from '../../errors';
import { validate } from '../../formats/json';
import type { ModelFile } from '../../formats/models';
import type { Refinements } from '../../formats/models/json';
import { fieldRef, say } from '../../messages';
import { retuned } from '../../structure/adjust';
import { checkedMatrix, lowestModes } from '../../structure/modes';
import type { Structure } from '../../structure/structure';
import { buildBeam } from '../beam/build';
import { beamKind } from '../beam/kind';
import { MOST_BEAM_MODES } from '../beam/schema';
import { asFloors, BUILDING_ADAPTER, frameBlueprint } from '../building/adapter';
import { buildFramework } from '../framework/build';
import { faultOfFramework, faultOfSize } from '../framework/faults';
import { frameworkGeometry } from '../framework/geometry';
import { frameworkKind } from '../framework/kind';
import { frameworkSchema, type FrameworkSpec } from '../framework/schema';
import type { Blueprint } from '../kind';
import { groundCouplings } from './influence';
import { fromModes } from './modal-data';
import { describedPoints } from './points';
import type { ModelReader } from './reader';
import type { ModelFileSpec } from './schema';
import { type FrameworkDraft, frameworkInTables } from './tables';

function fromMatrices(model: ModelFile & { kind: 'matrices' }): Blueprint {
  const K = checkedMatrix(model.stiffness, 'stiffness');
  const M = checkedMatrix(model.mass, 'mass', K.matrix.rows);
  const C = model.damping && checkedMatrix(model.damping, 'damping', K.matrix.rows);
  return {
    matrices: { mass: M.matrix, stiffness: K.matrix },
    damping: C && { kind: 'matrix', matrix: C.matrix },
    notes: [...model.notes, ...M.notes, ...K.notes, ...(C?.notes ?? [])],
  };
}

function solved(blueprint: Blueprint, count: number): Blueprint & Pick<Structure, 'modes'> {
  if (blueprint.modes) return { ...blueprint, modes: blueprint.modes };
  const { mass, stiffness } = blueprint.matrices;
  const modes = lowestModes(mass, stiffness, Math.min(count, mass.rows));
  const truncated = count < mass.rows && modes.eigenvalues.length === count;
  return { ...blueprint, modes, truncated };
}

function fromBeam(
  beam: object,
  { modes }: ModelFileSpec,
  saved: number = Number(beamKind.usualModes),
  read: ModelReader,
): Blueprint {
  const spec = validate(beamKind.schema, { ...beam, kind: 'beam' }, 'beam', ['beam']);
  reject(['beam'], beamKind.fault?.(spec));
  const count = modes ?? Math.min(saved, MOST_BEAM_MODES);
  if (count > MOST_BEAM_MODES) {
    throw new InputError(
      say`a beam has at most ${MOST_BEAM_MODES} modes, not ${count}. Set ${fieldRef(...read.field, 'modes')} to that or fewer.`,
    );
  }
  const cut = `The file asks for ${saved} modes. A beam keeps at most ${count}.`;
  return { ...solved(buildBeam(spec, count), count), notes: !modes && count < saved ? [cut] : [] };
}

/** `count` is how many modes to find, where the file changes them or says how many it has. */
function refined(blueprint: Blueprint, refinements: Refinements, count: number): Blueprint {
  const {
    building,
    heights,
    modeCount,
    frequencyFactors,
    damping = blueprint.damping,
    notes = [],
    ...others
  } = refinements;
  if (damping?.kind === 'matrix') checkedMatrix(damping.matrix, 'damping');
  const { geometry, adapter = building ? BUILDING_ADAPTER : undefined } = blueprint;
  const described = {
    ...blueprint,
    ...others,
    damping,
    notes: [...(blueprint.notes ?? []), ...notes],
    adapter,
    geometry: geometry && {
      ...(building && !blueprint.adapter ? asFloors(geometry) : geometry),
      ...(heights && { heights }),
    },
  };
  if (!described.modes && !modeCount && !frequencyFactors) return described;
  return retuned(solved(described, count), frequencyFactors ?? []);
}

async function fromPoints(
  model: ModelFile & { kind: 'matrices' | 'modal' },
  spec: ModelFileSpec,
  read: ModelReader,
): Promise<Blueprint> {
  const count = model.kind === 'modal' ? model.shapes.rows : model.mass.rows;
  const { geometry, influences, notes } = await describedPoints(spec, model, count, read);
  const blueprint = await inFile(spec, read, () => {
    if (model.kind === 'matrices')
      return { ...fromMatrices(model), ...groundCouplings(influences) };
    if (!spec.influence) return fromModes(model, influences, spec.modes);
    if (model.pointMasses)
      return fromModes({ ...model, participationFactors: undefined }, influences, spec.modes);
    throw new InputError(
      say`The participation factors of modal data go with its own influence vector. Remove ${fieldRef(...read.field, 'influence')}, and give it in the file, or give the points' masses there.`,
    );
  });
  return { ...blueprint, geometry, notes: [...(blueprint.notes ?? []), ...notes] };
}

function checkedFramework(framework: object): FrameworkSpec {
  reject(['framework'], faultOfSize(framework));
  const written = { ...framework, kind: 'framework' };
  const spec = validate(frameworkSchema, written, 'framework', ['framework']);
  reject(['framework'], faultOfFramework(spec));
  return spec;
}

/** A model that has places of its own, and knows how the ground moves them. */
function fromDescription(
  model: Exclude<ModelFile, { kind: 'matrices' | 'modal' }>,
  spec: ModelFileSpec,
  saved: number | undefined,
  read: ModelReader,
): Blueprint {
  if (spec.points) {
    throw new InputError(
      say`This model has places of its own. Remove ${fieldRef(...read.field, 'points')}, which is for matrices and modes.`,
    );
  }
  if (model.kind === 'storeys') {
    const { mass, stiffness, heights, notes } = model;
    return { ...frameBlueprint({ mass, stiffness }, heights), notes };
  }
  if (model.kind === 'frame') return frameBlueprint(model.frame);
  if (model.kind === 'beam') return fromBeam(model.beam, spec, saved, read);
  const draft: FrameworkDraft =
    model.kind === 'tables'
      ? frameworkInTables(model)
      : { spec: checkedFramework(model.framework), notes: [] };
  reject([], draft.fault);
  const count = spec.modes ?? saved ?? draft.spec.modes ?? Number(frameworkKind.usualModes);
  return {
    ...buildFramework(draft.spec, frameworkGeometry(draft.spec), count),
    notes: draft.notes,
  };
}

const originOf = ({ file }: ModelFileSpec, { field }: ModelReader): Blueprint['origin'] => ({
  path: [...field, 'file'],
  file: [file].flat().join(', '),
});

async function modelOf({ file }: ModelFileSpec, read: ModelReader): Promise<ModelFile> {
  const files = [file].flat();
  if (files.length === 1) return read.model(['file'], files[0]);
  return { kind: 'tables', format: 'Tables', ...(await read.tables(['file'], files)) };
}

/** Says in any message which file is to blame. */
const inFile = (
  spec: ModelFileSpec,
  read: ModelReader,
  work: () => Blueprint,
): Promise<Blueprint> => naming({ ...originOf(spec, read) }, work);

export async function buildFromFile(
  spec: ModelFileSpec,
  wanted: number,
  read: ModelReader,
): Promise<Blueprint> {
  const model = await modelOf(spec, read);
  const refinements = ('refinements' in model && model.refinements) || {};
  const saved = refinements.modeCount;
  const blueprint =
    model.kind === 'matrices' || model.kind === 'modal'
      ? await fromPoints(model, spec, read)
      : await inFile(spec, read, () => fromDescription(model, spec, saved, read));
  return inFile(spec, read, () => ({
    ...refined(blueprint, refinements, spec.modes ?? saved ?? wanted),
    origin: originOf(spec, read),
  }));
}
