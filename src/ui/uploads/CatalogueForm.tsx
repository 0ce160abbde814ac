import type { JSX } from 'react';
import type { Upload } from '../../studies/present/views/uploads';
import { setCatalogue } from '../placement/catalogue/edits';
import { InstrumentList } from '../placement/catalogue/InstrumentList';
import { useNotices } from '../state/notices';
import { edit, useScenario } from '../state/study';
import { finishUsing, finishWith, useUploads } from './uploads';

export type CatalogueUpload = Upload & { kind: 'catalogue' };

/** The instruments go into the scenario itself, so the study gains no file. */
export function CatalogueForm({ upload }: { upload: CatalogueUpload }): JSX.Element {
  const { name, instruments } = upload;
  const hasOne = useScenario().placement?.catalogue !== undefined;
  const confirm = (): void => {
    if (edit((draft) => setCatalogue(draft, instruments), { view: { tab: 'placement' } }))
      finishUsing([name]);
    else useUploads.setState({ error: useNotices.getState().action });
  };
  return (
    <>
      <p className="help">
        These are instruments, with their prices, for the search for a layout to choose from.
        {hasOne && " They take the place of the study's catalogue."}
      </p>
      <InstrumentList instruments={instruments} />
      <div className="actions upload-foot">
        <button onClick={() => finishWith([name])}>Discard</button>
        <button className="primary" onClick={confirm}>
          Use these instruments
        </button>
      </div>
    </>
  );
}
