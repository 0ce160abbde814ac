// What a dropped model is like, for the user to check before it is used.
import { type Fault, isInputError, messageFor } from '../../../errors';
import { wireframeOf } from '../../../kinds/framework/geometry';
import type { FrameworkSpec } from '../../../kinds/framework/schema';
import { frameworkInTables } from '../../../kinds/uploaded/tables';
import { dot, peak, range } from '../../../linalg/vector';
import type { Message } from '../../../messages';
import type { StudyInput } from '../../../scenario/files';
import { setupOf } from '../../../scenario/setup';
import { couplingOf } from '../../../structure/ground';
import { liveliestSite, shapeAt } from '../../../structure/modal-model';
import { GROUND, type LoadSite, type Site } from '../../../structure/site';
import type { Wireframe } from '../../../structure/wireframe';
import { truthAndBelief } from '../../prepare/belief';
import { tablesIn } from '../../prepare/inputs/read';
import { totalMassOf } from '../inspect';
import { type Outline, outlineOf } from './outline';
import { startingSites } from './starting-sites';

const PREVIEWED_MODES = 8;

export interface ModelPreview {
  outline: Outline;
  /** For the lowest modes: the drawn points' motion, scaled to ±1. */
  modes: { shape: number[] }[];
  /** Loads to start with, each with places for sensors. The first is a force, and any others are of the ground. */
  starts: { load: LoadSite; sites: Site[] }[];
  rigidBodyModes: number;
  /** How many points the ground moves. */
  groundMoved: number;
  hasMatrices: boolean;
  /** In kg, of what the ground moves. For modal data, the part of it that the modes carry. */
  totalMass?: number;
  notes: string[];
}

/** Reads and checks the scenario's structure and damping. */
export async function previewModel(input: StudyInput): Promise<ModelPreview> {
  const { actual } = await truthAndBelief(setupOf(input));
  const { structure } = actual;
  const { shapes, rigidBodyModes } = structure.modes;
  const outline = outlineOf(structure);
  const modes = range(Math.min(rigidBodyModes + PREVIEWED_MODES, shapes.cols)).map((mode) => {
    const shape = outline.nodes.map(({ site }) => shapeAt(structure, site, shapes)[mode]);
    const size = peak(shape) || 1;
    return { shape: shape.map((value) => value / size) };
  });
  const groundMoved = structure.influence.filter((value) => value !== 0).length;
  const shakable = [undefined, ...outline.groundAxes].filter((axis) => {
    const { influence, participation } = couplingOf(structure, axis);
    return influence.some(Boolean) && (structure.matrices ?? participation);
  });
  const loads = [
    liveliestSite(structure, Math.min(rigidBodyModes, shapes.cols - 1)),
    ...shakable.map((direction) => ({ ...GROUND, direction })),
  ];
  const sites = startingSites(actual, loads);
  return {
    outline,
    modes,
    rigidBodyModes,
    groundMoved,
    starts: loads.map((load, i) => ({ load, sites: sites[i] })),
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
  const refused = ({ place, ...fault }: Fault): TablesPreview => ({
    refusal: messageFor(fault),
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
