import type { JSX } from 'react';
import type { Instrument } from '../../../formats/catalogue/instrument';
import { catalogueCsv } from '../../../formats/catalogue/write';
import { LIMITS } from '../../../limits';
import { Dialog } from '../../controls/Dialog';
import { FieldGroup, GroupButton } from '../../controls/FieldGroup';
import { showNumber } from '../../controls/NumberField';
import { REMOVE_HEAD, Table } from '../../controls/Table';
import { download } from '../../share/download';
import { edit } from '../../state/study';
import { addInstrument } from './edits';
import { useStep } from './InstrumentList';
import { InstrumentRow } from './InstrumentRow';

export const exportCatalogue = (instruments: readonly Instrument[]): void =>
  download('instruments.csv', catalogueCsv(instruments));

export function CatalogueEditor({
  catalogue,
  onClose,
}: {
  catalogue: Instrument[];
  onClose(): void;
}): JSX.Element {
  const step = useStep();
  return (
    <Dialog title="Instruments" onClose={onClose}>
      <p className="help">
        Give the noise as the datasheet does: an RMS value such as mg or µm, or a density such as
        µg/√Hz, which may be typed as ug/rtHz.
        {step &&
          ` Here a density counts up to ${showNumber(+(0.5 / step).toPrecision(4))} Hz, half the sampling rate.`}
      </p>
      <FieldGroup>
        <div className="instrument-table">
          <Table
            label="Catalogue"
            head={['Name', 'Reads', 'Directions', 'Noise', 'Unit', 'Price', REMOVE_HEAD]}
          >
            {catalogue.map((_, index) => (
              // Text that was refused must not pass to another row when one is removed.
              <InstrumentRow key={`${index} of ${catalogue.length}`} {...{ catalogue, index }} />
            ))}
          </Table>
        </div>
        <div className="actions start">
          <button
            disabled={catalogue.length >= LIMITS.instruments}
            onClick={() => edit(addInstrument)}
          >
            Add an instrument
          </button>
          <GroupButton disabled={catalogue.length === 0} onClick={() => exportCatalogue(catalogue)}>
            Export CSV
          </GroupButton>
          <GroupButton className="primary" onClick={onClose}>
            Done
          </GroupButton>
        </div>
      </FieldGroup>
    </Dialog>
  );
}
