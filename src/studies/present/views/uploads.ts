// What a dropped file is, and what it holds, before anything in the study changes.
import { identifyFile } from '../../../formats/identify';
import { parseJson } from '../../../formats/json';
import { decodeText } from '../../../formats/text/decode';
import { at } from '../../../linalg/matrix';
import { peak, range } from '../../../linalg/vector';
import { type Bundle, fromStudyFile, isStudyFile } from '../../../scenario/bundle';
import type { StudyInput } from '../../../scenario/files';
import { peakIndices } from '../../../signals/thin';
import { structureOf } from '../../prepare/belief';
import { matricesIn, modelIn, naming, recordIn } from '../../prepare/inputs/read';
import { dampingFor } from '../../prepare/inputs/structure';
import { type RecordSummary, summaryOf } from '../inspect';
import { liveliestPoint, type Outline, outlineOf } from './outline';

export interface Variable {
  name: string | null;
  rows: number;
  cols: number;
}

export type Upload = { name: string } & (
  | { kind: 'study'; bundle: Bundle }
  /** A scenario or a lesson. */
  | { kind: 'document'; document: unknown }
  | { kind: 'storeys'; mass: number[]; stiffness: number[]; notes: string[] }
  | { kind: 'model'; format: string; modal: boolean }
  | { kind: 'matrices'; format: string; variables: Variable[] }
  /** Each channel's sketch is its thinned [sample, value] pairs. */
  | ({ kind: 'record'; sketches: [number, number][][] } & RecordSummary)
);

const SKETCH_BUCKETS = 300;
const PREVIEWED_MODES = 8;

export function identifyUpload(name: string, bytes: Uint8Array): Promise<Upload> {
  return naming(name, async (): Promise<Upload> => {
    if (isStudyFile(bytes)) return { name, kind: 'study', bundle: fromStudyFile(bytes) };
    const kind = await identifyFile(bytes);
    if (kind === 'matrices') {
      const { format, matrices } = await matricesIn(bytes);
      return {
        name,
        kind,
        format,
        variables: matrices.map(({ name: variable, matrix: { rows, cols } }) => ({
          name: variable,
          rows,
          cols,
        })),
      };
    }
    if (kind === 'model') {
      const model = await modelIn(bytes);
      return model.kind === 'storeys'
        ? { ...model, name }
        : { name, kind, format: model.format, modal: model.kind === 'modal' };
    }
    if (kind === 'document') return { name, kind, document: parseJson(decodeText(bytes)) };
    const { channels } = await recordIn(bytes);
    const sketches = channels.map(({ values }) =>
      peakIndices(values, SKETCH_BUCKETS).map((i): [number, number] => [i, values[i]]),
    );
    return { name, kind: 'record', sketches, ...summaryOf(await recordIn(bytes)) };
  });
}

export interface ModelPreview {
  outline: Outline;
  /** For the lowest modes: the drawn points' motion, scaled to ±1, and the point that moves most. */
  modes: { shape: number[]; liveliest: number }[];
  rigidBodyModes: number;
  /** How many points the ground moves. */
  groundMoved: number;
  /** Whether ground motion can act on it. */
  shakable: boolean;
  hasMatrices: boolean;
  notes: string[];
}

/** Reads and checks the scenario's structure and damping. */
export async function previewModel(input: StudyInput): Promise<ModelPreview> {
  const structure = await structureOf(input);
  await dampingFor(input.scenario, structure, input.files);
  const { shapes, rigidBodyModes } = structure.modes;
  const outline = outlineOf(structure);
  const modes = range(Math.min(rigidBodyModes + PREVIEWED_MODES, shapes.cols)).map((mode) => {
    const shape = outline.drawn.map((point) => at(shapes, point - 1, mode));
    const size = peak(shape) || 1;
    return {
      shape: shape.map((value) => value / size),
      liveliest: liveliestPoint(structure, mode),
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
    notes: structure.notes,
  };
}
