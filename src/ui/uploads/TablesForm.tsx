// Tables of nodes and members: a framework of their own, or the points of the study's uploaded model.
import { type JSX, useState } from 'react';
import { kindOfStructure } from '../../kinds';
import type { UploadedSpec } from '../../kinds/uploaded/schema';
import type { Scenario } from '../../scenario/schema';
import { AXES, vectorOf } from '../../structure/direction';
import { isGround } from '../../structure/site';
import { useTask } from '../bridge/use-task';
import { Choice, optionsOf } from '../controls/Choice';
import { ErrorNotice, Notes } from '../controls/Notes';
import { Working } from '../controls/Working';
import { plainWords } from '../help/plain-words';
import FaultPicture from '../stage/FaultPicture';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import { AdoptModel } from './AdoptModel';
import { Confirm } from './Confirm';
import { fileOrFiles, type TablesUpload, withModelAlone } from './model-choices';
import { ModelFindings } from './ModelFindings';
import { useUploads } from './uploads';

type Props = { uploads: TablesUpload[] };

const USES = { framework: 'A truss or frame', points: "The points of this study's model" };

/** What the next drop should bring, if the tables are not yet a framework. */
function awaited(uploads: TablesUpload[]): string | undefined {
  const has = (kind: 'nodes' | 'members'): boolean => uploads.some(({ rows }) => kind in rows);
  if (!has('nodes')) return 'Add a table of nodes, with headings such as "node, x, y, z, support".';
  if (has('members')) return undefined;
  return 'Add a table of members, with headings such as "member, from, to, section". Or add the matrices or modes whose points these are.';
}

function FrameworkForm({ uploads }: Props): JSX.Element {
  const files = useUploads((state) => state.files);
  const names = uploads.map(({ name }) => name);
  const next = awaited(uploads);
  const task = useTask('previewTables', names, {
    when: !next,
    input: withModelAlone({ structure: { kind: 'file', file: names } }, files),
  });
  const found = task.status === 'done' && !next ? task.value : undefined;
  const whole = found?.refusal === undefined ? found : undefined;
  return (
    <>
      {next ? (
        <p className="notice" role="status">
          {next}
        </p>
      ) : (
        <Working {...task} />
      )}
      {found?.refusal !== undefined && (
        <>
          <ErrorNotice text={plainWords(found.refusal)} />
          <FaultPicture wireframe={found.wireframe} place={found.place} />
          <Notes notes={found.notes} />
        </>
      )}
      {whole && <ModelFindings preview={whole.preview} />}
      <AdoptModel
        uploads={uploads}
        name={names.join(', ')}
        model={whole && { structure: whole.spec }}
        preview={whole?.preview}
      />
    </>
  );
}

/** The points stay in their order, so the study keeps its loads and its sensors. */
function PointsForm({ uploads }: Props): JSX.Element {
  const files = useUploads((state) => state.files);
  const structure = { ...(useScenario().structure as UploadedSpec), points: fileOrFiles(uploads) };
  const task = useTask('previewModel', undefined, { input: withModelAlone({ structure }, files) });
  const preview = task.status === 'done' ? task.value : undefined;
  const axesBefore = useResults(({ outline }) => outline?.groundAxes.length ?? 1);
  function change(draft: Scenario): void {
    draft.structure = structure;
    const axes = preview?.outline.groundAxes ?? [];
    const load = draft.loads.find((one) => isGround(one) && one.signal && !one.direction);
    // A simulated ground moved every point, and must go on moving those that have sensors.
    if (load && axes.length > axesBefore)
      load.direction = vectorOf((i) => Number(axes.includes(AXES[i])));
  }
  return (
    <>
      <Working {...task} />
      {preview && <ModelFindings preview={preview} />}
      <Confirm
        label="Use these points"
        uploads={uploads}
        obstacle={preview ? undefined : ''}
        change={change}
      />
    </>
  );
}

export function TablesForm({ uploads }: Props): JSX.Element {
  const { schema } = kindOfStructure(useScenario().structure);
  const isOfPoints = useResults(({ outline }) => !outline?.wireframe && !outline?.scale.continuous);
  const mayBePoints = 'points' in schema.shape && isOfPoints;
  const [chosen, setChosen] = useState<keyof typeof USES>();
  const use =
    chosen ?? (uploads.some(({ hasProperties }) => hasProperties) ? 'framework' : 'points');
  return (
    <>
      {mayBePoints && (
        <div className="fields">
          <Choice label="Use as" value={use} options={optionsOf(USES)} onChange={setChosen} />
        </div>
      )}
      {mayBePoints && use === 'points' ? (
        <PointsForm uploads={uploads} />
      ) : (
        <FrameworkForm uploads={uploads} />
      )}
    </>
  );
}
