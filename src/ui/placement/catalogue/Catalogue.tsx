import { type JSX, useRef, useState } from 'react';
import { naming } from '../../../errors';
import { GENERIC_CATALOGUE, genericFor } from '../../../formats/catalogue/generic';
import type { Instrument } from '../../../formats/catalogue/instrument';
import { same } from '../../../scenario/same';
import { ask } from '../../bridge/ask';
import { ErrorNotice } from '../../controls/Notes';
import { messageOf } from '../../state/notices';
import { usePlaces } from '../../state/places';
import { edit, useScenario } from '../../state/study';
import { bytesOf } from '../../uploads/uploads';
import { CatalogueEditor, exportCatalogue } from './CatalogueEditor';
import { setCatalogue } from './edits';
import { InstrumentList } from './InstrumentList';

const isGeneric = (instrument: Instrument): boolean =>
  GENERIC_CATALOGUE.some((one) => same(one, instrument));

/** The instruments that the search may buy. */
export function Catalogue(): JSX.Element {
  const catalogue = useScenario().placement?.catalogue;
  const { sensorKinds, axes, nodes } = usePlaces();
  const [isEditing, setEditing] = useState(false);
  const [refusal, setRefusal] = useState<{ of: typeof catalogue; text: string }>();
  const chooser = useRef<HTMLInputElement>(null);
  const generic = genericFor(sensorKinds, axes.length > 1 || nodes.some(({ joint }) => joint));
  const adopt = (instruments: Instrument[]): void => {
    setRefusal(undefined);
    edit((draft) => setCatalogue(draft, instruments));
  };
  const importFrom = (file: File): Promise<void> =>
    naming({ file: file.name }, async () => ask('files/catalogue', await bytesOf(file))).then(
      adopt,
      (error: unknown) => setRefusal({ of: catalogue, text: messageOf(error) }),
    );
  return (
    <div className="catalogue">
      {catalogue ? (
        <InstrumentList instruments={catalogue} />
      ) : (
        <p className="help">
          Choose among instruments, each with its own noise and price. To list yours, fill in the{' '}
          <button className="link" onClick={() => exportCatalogue(generic)}>
            template
          </button>
          .
        </p>
      )}
      {catalogue?.some(isGeneric) && <p className="help">The generic figures are illustrative.</p>}
      <div className="actions start">
        <button onClick={() => (catalogue ? setEditing(true) : adopt(generic))}>
          {catalogue ? 'Edit instruments' : 'Use generic instruments'}
        </button>
        <button onClick={() => chooser.current?.click()}>Import CSV</button>
        {catalogue && (
          <button className="link" onClick={() => adopt([])}>
            Use no catalogue
          </button>
        )}
      </div>
      <input
        ref={chooser}
        type="file"
        hidden
        aria-label="A catalogue of instruments"
        onChange={({ target }) => {
          if (target.files?.[0]) void importFrom(target.files[0]);
          target.value = '';
        }}
      />
      <ErrorNotice text={refusal?.of === catalogue ? refusal?.text : undefined} />
      {isEditing && (
        <CatalogueEditor catalogue={catalogue ?? []} onClose={() => setEditing(false)} />
      )}
    </div>
  );
}
