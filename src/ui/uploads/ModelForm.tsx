import { type JSX, useState } from 'react';
import type { MatrixSource } from '../../fields';
import { range } from '../../linalg/vector';
import { parseRanges } from '../../scenario/ranges';
import type { Scenario } from '../../scenario/schema';
import { useTask } from '../bridge/use-task';
import { Check } from '../controls/Check';
import { Choice } from '../controls/Choice';
import { plainList } from '../controls/list-entries';
import { Notes } from '../controls/Notes';
import { sentenceCase } from '../controls/text';
import { TextField } from '../controls/TextField';
import { Working } from '../controls/Working';
import { useScenario } from '../state/study';
import { Confirm } from './Confirm';
import {
  adoptModel,
  type Candidate,
  candidatesIn,
  influenceOn,
  type MatrixRole,
  type ModelUpload,
  proposed,
  sensorsFit,
  UNIT_SYSTEMS,
} from './model-choices';
import { ModelFindings } from './ModelFindings';
import { isInStudy, useUploads } from './uploads';

const ROLES: MatrixRole[] = ['mass', 'stiffness', 'damping', 'influence'];

type Picks = Partial<Record<MatrixRole, Candidate>>;
type Units = keyof typeof UNIT_SYSTEMS;
type Model = Pick<Scenario, 'structure' | 'damping'>;

function modelFrom(
  whole: ModelUpload | undefined,
  picks: Picks,
  units: Units,
  moved?: number[],
): Model | undefined {
  const influence = moved ?? picks.influence?.source;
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
  if (whole) return { structure: { kind: 'file', file: whole.name, influence } };
  if (!picks.mass || !picks.stiffness) return undefined;
  const { mass, stiffness } = UNIT_SYSTEMS[units];
  const scaled = ({ source }: Candidate, scale: number): MatrixSource =>
    scale === 1 ? source : { ...source, scale };
  return {
    structure: {
      kind: 'matrices',
      mass: scaled(picks.mass, mass),
      stiffness: scaled(picks.stiffness, stiffness),
      influence,
    },
    damping: picks.damping && { kind: 'matrix', ...scaled(picks.damping, stiffness) },
  };
}

/** Points as ranges, or by a name that they share, such as "dof 1". */
function movedPoints(text: string, points: number, names?: string[]): number[] {
  const named = range(points, 1).filter(
    (point) => /^\D/.test(text) && names?.[point - 1].toLowerCase().endsWith(text.toLowerCase()),
  );
  return named.length > 0 ? named : parseRanges('Points', plainList(text, true), points);
}

export function ModelForm({ uploads }: { uploads: ModelUpload[] }): JSX.Element {
  const scenario = useScenario();
  const files = useUploads((state) => state.files);
  const whole = uploads.findLast(({ kind }) => kind !== 'matrices');
  const candidates = whole ? [] : candidatesIn(uploads);
  const [labels, setLabels] = useState<Partial<Record<MatrixRole, string>>>({});
  const [units, setUnits] = useState<Units>('kg, N/m');
  const [moved, setMoved] = useState<{ text: string; influence?: number[] }>({ text: '' });

  const [keepsRecordings, setKeepsRecordings] = useState(false);
  const isNew = uploads.some(({ name }) => !isInStudy(name));

  const picks: Picks = {};
  for (const role of ROLES) {
    const size =
      role === 'damping' || role === 'influence' ? (picks.stiffness?.rows ?? 0) : undefined;
    picks[role] =
      role in labels
        ? candidates.find(({ label }) => label === labels[role])
        : proposed(role, candidates, size);
  }
  const model = modelFrom(whole, picks, units, moved.influence);
  const bare = {
    loads: [],
    measurements: undefined,
    calibration: undefined,
    model: {},
    damping: undefined,
  };
  const task = useTask('previewModel', undefined, {
    when: Boolean(model),
    input: (open) => ({ scenario: { ...open.scenario, ...bare, ...model }, files }),
  });
  const preview = task.status === 'done' ? task.value : undefined;
  const outline = task.value?.outline;
  const recordings = scenario.measurements && [scenario.measurements.file].flat().join(', ');
  const canKeep = Boolean(outline && sensorsFit(scenario, outline));
  const startsStudy = isNew || scenario.calibration || (recordings && preview && !canKeep);
  const sources = whole
    ? [whole.name]
    : [picks.mass, picks.stiffness].map((pick) => pick?.source.file);
  const chooseMoved = (text: string): void =>
    setMoved({
      text,
      influence:
        text && outline
          ? influenceOn(movedPoints(text, outline.points, outline.names), outline.points)
          : undefined,
    });

  return (
    <>
      {whole?.kind === 'storeys' && <Notes notes={whole.notes} />}
      <div className="fields">
        {!whole &&
          ROLES.map((role) => (
            <Choice
              key={role}
              label={role === 'influence' ? 'Influence vector' : `${sentenceCase(role)} matrix`}
              value={picks[role]?.label ?? ''}
              options={[
                ['', role === 'damping' ? 'None: 2 % in every mode' : 'None'],
                ...candidates
                  .filter(({ rows, cols }) => cols === (role === 'influence' ? 1 : rows))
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
        {preview?.hasMatrices !== false && whole?.kind !== 'storeys' && (
          <TextField
            label="Points that the ground moves"
            help={`Leave out rotations and other directions: 1:300:3 is every third${outline?.names ? ', or give the end of their names' : ''}.`}
            placeholder={picks.influence || whole ? 'as in the file' : 'all'}
            disabled={!outline}
            value={moved.text}
            onCommit={chooseMoved}
          />
        )}
      </div>
      <Working {...task} />
      {preview && <ModelFindings preview={preview} />}
      {isNew && recordings && preview && (
        <Check
          label={`Keep the measurements (${recordings}) for this model`}
          help={
            canKeep
              ? 'Only if they were taken on this structure.'
              : 'They were taken at places that this model lacks.'
          }
          checked={keepsRecordings && canKeep}
          onChange={setKeepsRecordings}
        />
      )}
      <Confirm
        newStudy={startsStudy ? [...new Set(sources)].join(', ') : undefined}
        label="Use this model"
        uploads={uploads}
        obstacle={
          model
            ? preview
              ? undefined
              : ''
            : 'Choose a mass and a stiffness matrix, or add the file that has one.'
        }
        change={(draft) =>
          model && preview && adoptModel(draft, model, preview, keepsRecordings || !isNew)
        }
      />
    </>
  );
}
