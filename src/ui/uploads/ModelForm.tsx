import { type JSX, useState } from 'react';
import type { MatrixSource } from '../../fields';
import { type AxisPart, joinedByAxis } from '../../formats/models/by-axis';
import type { MatricesSpec } from '../../kinds/uploaded/schema';
import { AXES } from '../../structure/direction';
import { useTask } from '../bridge/use-task';
import { Check } from '../controls/Check';
import { Choice } from '../controls/Choice';
import { Notes } from '../controls/Notes';
import { sentenceCase } from '../controls/text';
import { Working } from '../controls/Working';
import { AdoptModel } from './AdoptModel';
import {
  type Candidate,
  candidatesIn,
  fileOrFiles,
  isVector,
  type MatrixRole,
  type Model,
  type ModelUpload,
  proposed,
  type TablesUpload,
  UNIT_SYSTEMS,
  withModelAlone,
} from './model-choices';
import { ModelFindings } from './ModelFindings';
import { type Moved, MovedPoints } from './MovedPoints';
import { useUploads } from './uploads';

const MATRICES: MatrixRole[] = ['mass', 'stiffness', 'damping'];

type Picks = Partial<Record<MatrixRole, Candidate>>;
type Units = keyof typeof UNIT_SYSTEMS;

function modelFrom(
  whole: ModelUpload | undefined,
  picks: Picks,
  units: Units,
  onPoints: Pick<MatricesSpec, 'influence' | 'points'>,
): Model | undefined {
  if (whole?.kind === 'storeys')
    return {
      structure: {
        kind: 'shear-frame',
        storeys: whole.mass.length,
        mass: whole.mass,
        stiffness: whole.stiffness,
        height: whole.heights,
      },
    };
  if (whole) return { structure: { kind: 'file', file: whole.name, ...onPoints } };
  if (!picks.mass || !picks.stiffness) return undefined;
  const { mass, stiffness } = UNIT_SYSTEMS[units];
  const scaled = ({ source }: Candidate, scale: number): MatrixSource =>
    scale === 1 ? source : { ...source, scale };
  return {
    structure: {
      kind: 'matrices',
      mass: scaled(picks.mass, mass),
      stiffness: scaled(picks.stiffness, stiffness),
      ...onPoints,
    },
    damping: picks.damping && { kind: 'matrix', ...scaled(picks.damping, stiffness) },
  };
}

function labelOf(role: MatrixRole): string {
  if (!isVector(role)) return `${sentenceCase(role)} matrix`;
  return role === 'influence' ? 'Influence vector' : `Influence vector in ${role}`;
}

/** `points` are tables that name and place the model's points. */
export function ModelForm({
  uploads,
  points,
}: {
  uploads: ModelUpload[];
  points: TablesUpload[];
}): JSX.Element {
  const files = useUploads((state) => state.files);
  const whole = uploads.findLast(({ kind }) => kind !== 'matrices');
  const candidates = whole ? [] : candidatesIn(uploads);
  const [labels, setLabels] = useState<Partial<Record<MatrixRole, string>>>({});
  const [units, setUnits] = useState<Units>('kg, N/m');
  const [moved, setMoved] = useState<Partial<Record<MatrixRole, Moved>>>({});
  const [asked, setByAxis] = useState<boolean>();

  const picks: Picks = {};
  for (const role of [...MATRICES, 'influence' as const, ...AXES]) {
    const size = role === 'damping' || isVector(role) ? (picks.stiffness?.rows ?? 0) : undefined;
    picks[role] =
      role in labels
        ? candidates.find(({ label }) => label === labels[role])
        : proposed(role, candidates, size);
  }
  const isByAxis = asked ?? AXES.some((axis) => picks[axis]);
  const axes = isByAxis ? AXES : [undefined];
  const influences = axes.flatMap((axis): AxisPart<number[] | MatrixSource>[] => {
    const given = moved[axis ?? 'influence']?.influence ?? picks[axis ?? 'influence']?.source;
    return given ? [[axis, given]] : [];
  });
  const model = modelFrom(whole, picks, units, {
    influence: joinedByAxis(influences),
    points: points.length > 0 ? fileOrFiles(points) : undefined,
  });
  const task = useTask('previewModel', undefined, {
    when: Boolean(model),
    input: withModelAlone(model, files),
  });
  const preview = task.status === 'done' ? task.value : undefined;
  const outline = task.value?.outline;
  const sources = whole
    ? [whole.name]
    : [picks.mass, picks.stiffness].map((pick) => pick?.source.file);
  const hasInfluence =
    preview?.hasMatrices !== false && (!whole || ('hasPoints' in whole && whole.hasPoints));
  const vectors = isByAxis && !candidates.some(({ cols }) => cols === 1) ? [] : axes;
  const placeholderOf = (role: MatrixRole): string => {
    if (picks[role] ?? (influences.length === 0 && (whole ?? outline?.nodes[0].axis)))
      return 'as in the file';
    return influences.length === 0 && (role === 'influence' || role === 'x') ? 'all' : 'none';
  };

  return (
    <>
      {whole?.kind === 'storeys' && <Notes notes={whole.notes} />}
      <div className="fields">
        {!whole &&
          [...MATRICES, ...vectors.map((axis) => axis ?? ('influence' as const))].map((role) => (
            <Choice
              key={role}
              label={labelOf(role)}
              value={picks[role]?.label ?? ''}
              options={[
                ['', role === 'damping' ? 'None: 2 % in every mode' : 'None'],
                ...candidates
                  .filter(({ rows, cols }) => cols === (isVector(role) ? 1 : rows))
                  .map(({ label }) => [label, label] as const),
              ]}
              onChange={(label) => setLabels({ ...labels, [role]: label })}
            />
          ))}
        {!whole && (
          <Choice
            label="Units"
            help="The files do not say. Check the frequencies and the total mass."
            value={units}
            options={Object.keys(UNIT_SYSTEMS).map((name) => [name as Units, name])}
            onChange={setUnits}
          />
        )}
        {hasInfluence &&
          axes.map((axis) => {
            const role = axis ?? 'influence';
            return (
              <MovedPoints
                key={role}
                {...{ axis, outline }}
                placeholder={placeholderOf(role)}
                value={moved[role]}
                onChange={(value) => setMoved({ ...moved, [role]: value })}
              />
            );
          })}
        {hasInfluence && (
          <Check
            label="Give x, y and z apart, for ground motion in each"
            checked={isByAxis}
            onChange={setByAxis}
          />
        )}
      </div>
      <Working {...task} />
      {preview && <ModelFindings preview={preview} />}
      <AdoptModel
        {...{ model, preview }}
        uploads={[...uploads, ...points]}
        name={[...new Set(sources)].join(', ')}
        obstacle="Choose a mass and a stiffness matrix, or add the file that has one."
      />
    </>
  );
}
