import type { JSX } from 'react';
import type { ChannelSummary } from '../../studies/present/inspect';
import { Check } from '../controls/Check';
import { Choice } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';
import type { Places } from '../state/places';
import {
  isSensor,
  type Mapping,
  needsPlace,
  needsUnit,
  rolesFor,
  unitOfRole,
} from './column-mapping';
import { UnitChoice } from './record-fields';

/** What one column holds, and where it was measured. */
export function ColumnRow({
  channel,
  mapping,
  places,
  onChange,
  onFocus,
}: {
  channel: ChannelSummary;
  mapping: Mapping;
  places: Places;
  onChange(changes: Partial<Mapping>): void;
  onFocus(): void;
}): JSX.Element {
  const { name } = channel;
  const { role } = mapping;
  return (
    <tr onFocus={onFocus}>
      <th scope="row">{name}</th>
      <td>
        <Choice
          bare
          label={`Role of ${name}`}
          value={role}
          options={rolesFor(channel, places, mapping.sensor)}
          onChange={(chosen) => onChange({ role: chosen, unit: undefined })}
        />
      </td>
      <td>
        {needsPlace(role) && (
          <NumberField
            bare
            optional
            label={`Place of ${name}`}
            whole={places.bounds.whole}
            least={places.bounds.least}
            value={mapping.position}
            onChange={(position) => onChange({ position })}
          />
        )}
      </td>
      <td>
        {needsUnit(channel, role) ? (
          <UnitChoice
            bare
            label={`Unit of ${name}`}
            needed={unitOfRole(role)}
            value={mapping.unit}
            onChange={(unit) => onChange({ unit })}
          />
        ) : (
          (channel.unit ?? channel.writtenUnit) && <span className="unit">as stated</span>
        )}
      </td>
      <td>
        {isSensor(role) && (
          <Check
            bare
            label={`Hold out ${name}`}
            checked={mapping.holdOut}
            onChange={(holdOut) => onChange({ holdOut })}
          />
        )}
      </td>
    </tr>
  );
}
