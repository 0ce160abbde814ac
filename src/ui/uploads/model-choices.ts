// From dropped files and the user's choices to a scenario's structure.
import type { MatrixSource } from '../../fields';
import { range } from '../../linalg/vector';
import type { Files, StudyInput } from '../../scenario/files';
import type { Scenario, Sensor } from '../../scenario/schema';
import { compareSensors } from '../../scenario/sensors';
import type { Axis } from '../../structure/direction';
import { hasSite, hasStoreys } from '../../structure/geometry';
import { isGround, isSited, type LoadSite, sameSite, type Site } from '../../structure/site';
import type { ModelPreview } from '../../studies/present/views/model-preview';
import type { Outline } from '../../studies/present/views/outline';
import type { Upload } from '../../studies/present/views/uploads';
import { geometryIn, leaveMeasurements, placeStructure } from '../state/carry';
import { moveLoad, unpinParameters } from '../state/edits';

export type ModelUpload = Upload & { kind: 'storeys' | 'model' | 'matrices' };
export type TablesUpload = Upload & { kind: 'tables' };
export type MatrixRole = 'mass' | 'stiffness' | 'damping' | 'influence' | Axis;
export type Model = Pick<Scenario, 'structure' | 'damping'>;

/** The open study with nothing on it but a model, and with the dropped files too. */
export const withModelAlone =
  (model: Model | undefined, dropped: Files) =>
  ({ scenario, files }: StudyInput): StudyInput => {
    const bare = {
      loads: [],
      measurements: undefined,
      calibration: undefined,
      model: {},
      damping: undefined,
    };
    return { scenario: { ...scenario, ...bare, ...model }, files: { ...files, ...dropped } };
  };

/** As a scenario names one file or several. */
export const fileOrFiles = (uploads: Upload[]): string | string[] =>
  uploads.length === 1 ? uploads[0].name : uploads.map(({ name }) => name);

/** The roles of influence vectors: for no direction, or for one. */
export const isVector = (role: MatrixRole): boolean => role === 'influence' || role.length === 1;

export interface Candidate {
  label: string;
  source: MatrixSource;
  rows: number;
  cols: number;
}

/** Units in which the matrices may be written, and what turns their entries into SI. */
export const UNIT_SYSTEMS = {
  'kg, N/m': { mass: 1, stiffness: 1 },
  't, kN/m (or t, N/mm)': { mass: 1e3, stiffness: 1e3 },
  'kg, N/mm': { mass: 1, stiffness: 1e3 },
  't, kN/mm': { mass: 1e3, stiffness: 1e6 },
  'lbf·s²/in, lbf/in': { mass: 175.126835, stiffness: 175.126835 },
  'kip·s²/in, kip/in': { mass: 175126.835, stiffness: 175126.835 },
  'slug, lbf/ft': { mass: 14.5939029, stiffness: 14.5939029 },
  'kip·s²/ft, kip/ft': { mass: 14593.9029, stiffness: 14593.9029 },
};

/** The largest first, since a saved workspace is full of scalars. */
export function candidatesIn(uploads: ModelUpload[]): Candidate[] {
  const all = uploads.flatMap((upload) =>
    upload.kind === 'matrices'
      ? upload.variables.map(({ name, rows, cols }) => ({
          label: `${upload.name}${name ? `: ${name}` : ''} (${rows} × ${cols})`,
          source: { file: upload.name, variable: name ?? undefined },
          rows,
          cols,
        }))
      : [],
  );
  return all.sort((a, b) => b.rows - a.rows);
}

const alongAxis = (axis: Axis): RegExp[] => [
  new RegExp(`(?:influence|iota|^r|^infl?)[ _.-]?${axis}$`, 'i'),
];

const NAME_HINTS: Record<MatrixRole, RegExp[]> = {
  mass: [/mass|mmatrix|stm\d/i, /(^|[^A-Za-z])[Mm]a?([^a-z]|$)|[a-z]M([^a-z]|$)/],
  stiffness: [/stif|kmatrix|stk\d/i, /(^|[^A-Za-z])[Kk]a?([^a-z]|$)|[a-z]K([^a-z]|$)/],
  damping: [/damp|cmatrix/i, /(^|[^A-Za-z])[Cc]([^a-z]|$)/],
  influence: [/influence/i],
  x: alongAxis('x'),
  y: alongAxis('y'),
  z: alongAxis('z'),
};

/** A proposal from the names. The user sees it, and the frequencies that follow from it. */
export function proposed(
  role: MatrixRole,
  candidates: Candidate[],
  size?: number,
): Candidate | undefined {
  const fitting = candidates.filter(
    ({ rows, cols }) => cols === (isVector(role) ? 1 : rows) && (size ?? rows) === rows,
  );
  const nameOf = ({ source }: Candidate): string =>
    source.variable ?? source.file.replace(/\.\w+$/, '');
  return NAME_HINTS[role]
    .map((hint) => fitting.find((one) => hint.test(nameOf(one))))
    .find(Boolean);
}

/** Above this many modes, tuning takes many seconds, so the estimator starts with fewer. */
const QUICK_MODES = 12;

/** A layout that works, to start from. */
function firstLayout(sites: Site[], first: Site): Sensor[] {
  const sensors: Sensor[] = [
    ...sites.map((site) => ({ kind: 'displacement' as const, ...site })),
    { kind: 'velocity', ...first },
    { kind: 'acceleration', ...first },
  ];
  return sensors.sort(compareSensors);
}

/** Whether a model has the points at which the study's sensors and loads are. */
export function sensorsFit({ sensors, loads }: Scenario, outline: Outline): boolean {
  const fits = (site: LoadSite): boolean => !isSited(site) || hasSite(outline, site);
  return (
    loads.every(fits) &&
    sensors.every((sensor) =>
      sensor.weights
        ? sensor.weights.every(fits)
        : fits(sensor) && outline.sensorKinds.includes(sensor.kind),
    )
  );
}

export function adoptModel(
  draft: Scenario,
  { structure, damping }: Model,
  preview: ModelPreview,
  keepsRecordings: boolean,
): void {
  const { outline, rigidBodyModes, starts } = preview;
  const reduced = {
    modes: QUICK_MODES + rigidBodyModes,
    residualVectors: preview.hasMatrices || undefined,
  };
  const fitsMeasurements = keepsRecordings && draft.measurements && sensorsFit(draft, outline);
  // A framework that has every name in use is the same one, changed.
  const isSame =
    outline.wireframe &&
    !draft.measurements &&
    draft.sensors.length > 0 &&
    geometryIn(draft).wireframe &&
    sensorsFit(draft, outline);
  // Sensors that were placed for another structure's recordings say nothing about this one.
  const keepsLayout =
    fitsMeasurements ||
    isSame ||
    (hasStoreys(outline) && !draft.measurements && !geometryIn(draft).scale.continuous);
  if (!fitsMeasurements) leaveMeasurements(draft);
  const usual = outline.frequencies.length > reduced.modes ? reduced : {};
  const { modes, residualVectors } = draft.model;
  const model = isSame ? { modes, residualVectors } : usual;
  const { outputs } = draft;
  // Recordings stay where they were made.
  placeStructure(draft, { structure, model }, outline, fitsMeasurements ? outline : undefined);
  draft.damping = damping;
  if (isSame)
    draft.outputs = outputs?.filter((one) =>
      (one.weights ?? [one]).every((site) => hasSite(outline, site)),
    );
  // A pinned Qx belongs to the old model's coordinates.
  unpinParameters(draft);
  if (keepsLayout) return;
  draft.loads = draft.loads.slice(0, 1);
  const [force] = starts;
  const start =
    starts.find(({ load }) => isGround(load) && sameSite(load, draft.loads[0])) ?? force;
  if (start === force) moveLoad(draft, 0, force.load);
  draft.sensors = firstLayout(start.sites, start.sites[0] ?? force.load);
}

export function influenceOn(moved: number[], points: number): number[] {
  const chosen = new Set(moved);
  return range(points, 1).map((point) => Number(chosen.has(point)));
}
