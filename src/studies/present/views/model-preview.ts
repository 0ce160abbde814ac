// What a dropped model is like, for the user to check before it is used.
import { type Fault, isInputError, messageFor } from '../../../errors';
import { wireframeOf } from '../../../kinds/framework/geometry';
import type { FrameworkSpec } from '../../../kinds/framework/schema';
import { frameworkInTables } from '../../../kinds/uploaded/tables';
import { dot, peak, range } from '../../../linalg/vector';
import type { Message } from '../../../messages';
import type { StudyInput } from '../../../scenario/files';
import { setupOf } from '../../../scenario/setup';
import { liveliestSite, shapeAt } from '../../../structure/modal-model';
import type { Site } from '../../../structure/site';
import type { Wireframe } from '../../../structure/wireframe';
import { truthAndBelief } from '../../prepare/belief';
import { tablesIn } from '../../prepare/inputs/read';
import { totalMassOf } from '../inspect';
import { type Outline, outlineOf } from './outline';

const PREVIEWED_MODES = 8;

export interface ModelPreview {
  outline: Outline;
  /** For the lowest modes: the drawn points' motion, scaled to ±1, and the point that moves most. */
  modes: { shape: number[]; liveliest: Site }[];
  rigidBodyModes: number;
  /** How many points the ground moves. */
  groundMoved: number;
  /** Whether ground motion can act on it. */
  shakable: boolean;
  hasMatrices: boolean;
  /** In kg, of what the ground moves. For modal data, the part of it that the modes carry. */
  totalMass?: number;
  notes: string[];
}

/** Reads and checks the scenario's structure and damping. */
export async function previewModel(input: StudyInput): Promise<ModelPreview> {
  const { structure } = (await truthAndBelief(setupOf(input))).actual;
  const { shapes, rigidBodyModes } = structure.modes;
  const outline = outlineOf(structure);
  const modes = range(Math.min(rigidBodyModes + PREVIEWED_MODES, shapes.cols)).map((mode) => {
    const shape = outline.nodes.map(({ site }) => shapeAt(structure, site, shapes)[mode]);
    const size = peak(shape) || 1;
    return {
      shape: shape.map((value) => value / size),
      liveliest: liveliestSite(structure, mode),
    };
  });
  const groundMoved = structure.influence.filter((value) => value !== 0).length;
  const shakable = groundMoved > 0 && Boolean(structure.matrices ?? structure.participation);
  return {
    outline,
    modes,
    rigidBodyModes,
    groundMoved,
    shakable,
    hasMatrices: structure.matrices !== undefined,
    totalMass:
      totalMassOf(structure) ??
      (structure.participation && dot(structure.participation, structure.participation)),
    notes: structure.notes,
  };
}

export type TablesPreview =
  | { spec: FrameworkSpec; preview: ModelPreview; refusal?: undefined }
  /** It can still be drawn. */
  | { refusal: Message; wireframe: Wireframe; place: Fault['place']; notes: string[] };

/** Of the framework that the named files describe, in the place of the scenario's structure. */
export async function previewTables(
  { scenario, files }: StudyInput,
  names: string[],
): Promise<TablesPreview> {
  const { spec, notes, fault } = frameworkInTables(await tablesIn(files, [], names));
  const refused = ({ cause, cure, place }: Fault): TablesPreview => ({
    refusal: messageFor({ cause, cure }),
    ...{ wireframe: wireframeOf(spec), place, notes },
  });
  if (fault) return refused(fault);
  try {
    const preview = await previewModel({ scenario: { ...scenario, structure: spec }, files });
    return { spec, preview: { ...preview, notes } };
  } catch (error) {
    if (isInputError(error)) return refused(error.fault);
    throw error;
  }
}
