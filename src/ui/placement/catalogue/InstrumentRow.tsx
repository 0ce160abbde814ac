import type { JSX } from 'react';
import { InputError } from '../../../errors';
import type { Instrument } from '../../../formats/catalogue/instrument';
import { unitOf } from '../../../formats/catalogue/write';
import { isMotion, QUANTITIES } from '../../../structure/quantities';
import { Choice } from '../../controls/Choice';
import type { FieldProps } from '../../controls/Field';
import { IconButton } from '../../controls/Icon';
import { NumberField } from '../../controls/NumberField';
import { sentenceCase } from '../../controls/text';
import { TextField } from '../../controls/TextField';
import { useNotices } from '../../state/notices';
import { usePlaces } from '../../state/places';
import { edit } from '../../state/study';
import { ofKind, replaceInstrument, requireSound, setCatalogue } from './edits';
import { useStep } from './InstrumentList';
import { directionsInWords, noiseAtStep } from './words';

const DIRECTIONS = [1, 2, 3, 'x', 'y', 'z', 'xy', 'xz', 'yz'] as const;
const DIRECTION_WORDS = DIRECTIONS.map((directions) => directionsInWords({ directions }));

export function InstrumentRow({
  catalogue,
  index,
}: {
  catalogue: Instrument[];
  index: number;
}): JSX.Element {
  const [instrument, others] = [catalogue[index], catalogue.toSpliced(index, 1)];
  const { name, kind, noise, price } = instrument;
  const [step, { sensorKinds }] = [useStep(), usePlaces()];
  const set = (changes: Partial<Instrument>): void => {
    const changed = { ...instrument, ...changes };
    requireSound(changed, others);
    // The page's own notice lies behind the dialog.
    if (!edit((draft) => replaceInstrument(draft, index, changed, step)))
      throw new InputError(useNotices.getState().action);
  };
  const field = (what: string): FieldProps => ({ label: `${what} of ${name}`, bare: true });
  const atStep = noiseAtStep(instrument, step);
  return (
    <tr>
      <td>
        <TextField {...field('Name')} value={name} onCommit={(name) => set({ name })} />
      </td>
      <td data-heading="Reads">
        <Choice
          {...field('Kind')}
          help={sensorKinds.includes(kind) ? undefined : 'Not on this structure'}
          value={kind}
          options={[...new Set([...sensorKinds, kind])].map((one) => [
            one,
            sentenceCase(QUANTITIES[one].name),
          ])}
          onChange={(kind) => set(ofKind(instrument, kind))}
        />
      </td>
      <td data-heading="Directions">
        {isMotion(kind) && (
          <Choice
            {...field('Directions')}
            value={DIRECTIONS[DIRECTION_WORDS.indexOf(directionsInWords(instrument))]}
            options={DIRECTIONS.map((directions, i) => [directions, DIRECTION_WORDS[i]])}
            onChange={(directions) => set({ directions })}
          />
        )}
      </td>
      <td data-heading="Noise">
        <NumberField
          {...field('Noise')}
          above={0}
          value={noise}
          onChange={(noise) => set({ noise })}
        />
      </td>
      <td data-heading="Unit">
        <TextField
          {...field('Unit')}
          help={atStep && `${atStep} here`}
          value={unitOf(instrument)}
          onCommit={(unit) => set({ unit })}
        />
      </td>
      <td data-heading="Price">
        <NumberField
          {...field('Price')}
          above={0}
          value={price}
          onChange={(price) => set({ price })}
        />
      </td>
      <td>
        <IconButton
          icon="close"
          label={`Remove ${name}`}
          onClick={() => edit((draft) => setCatalogue(draft, others))}
        />
      </td>
    </tr>
  );
}
