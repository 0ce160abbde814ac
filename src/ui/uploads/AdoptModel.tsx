import { type JSX, useState } from 'react';
import type { ModelPreview } from '../../studies/present/views/model-preview';
import type { Upload } from '../../studies/present/views/uploads';
import { Check } from '../controls/Check';
import { useScenario } from '../state/study';
import { Confirm } from './Confirm';
import { adoptModel, type Model, sensorsFit } from './model-choices';
import { isInStudy } from './uploads';

interface AdoptModelProps {
  uploads: Upload[];
  /** Of a new study. */
  name: string;
  model?: Model;
  preview?: ModelPreview;
  /** What the user still has to settle, where there is no model. */
  obstacle?: string;
}

/** The foot of a model's form: puts it under the open study, or starts another. */
export function AdoptModel({
  uploads,
  name,
  model,
  preview,
  obstacle = '',
}: AdoptModelProps): JSX.Element {
  const scenario = useScenario();
  const [keepsRecordings, setKeepsRecordings] = useState(false);
  const isNew = uploads.some((upload) => !isInStudy(upload.name));
  const recordings = scenario.measurements && [scenario.measurements.file].flat().join(', ');
  const canKeep = Boolean(preview && sensorsFit(scenario, preview.outline));
  const startsStudy = isNew || scenario.calibration || (recordings && preview && !canKeep);
  return (
    <>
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
        newStudy={startsStudy ? name : undefined}
        label="Use this model"
        uploads={uploads}
        view={preview?.outline.wireframe && { tab: 'stage' }}
        obstacle={model && preview ? undefined : model ? '' : obstacle}
        change={(draft) =>
          model && preview && adoptModel(draft, model, preview, keepsRecordings || !isNew)
        }
      />
    </>
  );
}
