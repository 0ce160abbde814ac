import type { JSX } from 'react';
import type { Files } from '../../scenario/files';
import { PRESETS } from '../../scenario/presets';
import type { Scenario } from '../../scenario/schema';
import type { View } from '../../scenario/view';
import type { Upload } from '../../studies/present/views/uploads';
import { adopt } from '../calibration/actions';
import { GroupButton, useInvalidFields } from '../controls/FieldGroup';
import { startStudy, useFateOfStudy } from '../state/new-study';
import { useNotices } from '../state/notices';
import { edit, setView } from '../state/study';
import { finishUsing, finishWith, useUploads } from './uploads';

interface ConfirmProps {
  label: string;
  uploads: Upload[];
  /** What the user still has to settle. */
  obstacle?: string;
  /** The name of a new study, which leaves the open one saved as it is. */
  newStudy?: string;
  /** The text of a fitted model, to be the new study's structure. */
  fittedModel?: string;
  /** What the page then shows. */
  view?: View;
  change(draft: Scenario): void;
}

/** The foot of an upload's form: puts its files into the study. */
export function Confirm(props: ConfirmProps): JSX.Element {
  const { label, uploads, newStudy, fittedModel, change } = props;
  const [invalid] = useInvalidFields();
  const reading = useUploads((state) => state.reading);
  const fate = useFateOfStudy();
  const obstacle = invalid ? `Correct the field "${invalid}".` : props.obstacle;
  const names = uploads.map(({ name }) => name);
  const confirm = (): void => {
    const { files: dropped } = useUploads.getState();
    const files: Files = Object.fromEntries(names.map((name) => [name, dropped[name]]));
    const changeAndName = (draft: Scenario): void => {
      change(draft);
      // An example's title no longer describes the study.
      if (!draft.name || PRESETS.some(({ title }) => title === draft.name)) draft.name = names[0];
    };
    const isDone = newStudy ? startStudy(newStudy, change, files) : edit(changeAndName, { files });
    if (!isDone) return useUploads.setState({ error: useNotices.getState().action });
    if (newStudy && fittedModel) adopt(fittedModel);
    setView({ zoom: undefined, point: undefined, ...props.view });
    finishUsing(names);
  };
  return (
    <div className="actions upload-foot">
      {newStudy && (
        <p className="new-study">
          This starts a new study{fittedModel && ' on the fitted model'}. {fate}
        </p>
      )}
      <span role="status" className="flag">
        {obstacle}
      </span>
      <button onClick={() => finishWith(names)}>Discard</button>
      <GroupButton
        className="primary"
        disabled={reading || obstacle !== undefined}
        onClick={confirm}
      >
        {label}
      </GroupButton>
    </div>
  );
}
