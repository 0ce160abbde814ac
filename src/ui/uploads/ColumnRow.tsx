import type { JSX, ReactNode } from 'react';
import type { Gauge } from '../../structure/quantities';
import { GROUND } from '../../structure/site';
import type { ChannelSummary } from '../../studies/present/inspect';
import { Check } from '../controls/Check';
import { Choice } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';
import { DirectionField } from '../places/DirectionField';
import { SiteField } from '../places/SiteField';
import type { Places } from '../state/places';
import { proposedPlace } from './proposals';
import { UnitChoice } from './record-fields';
import {
  isSensor,
  type Mapping,
  needsPlace,
  needsUnit,
  type Role,
  rolesFor,
  unitOfRole,
} from './roles';

interface ColumnProps {
  channel: ChannelSummary;
  mapping: Mapping;
  places: Places;
  onChange(changes: Partial<Mapping>): void;
}

function ColumnPlace({ channel: { name }, mapping, places, onChange }: ColumnProps): ReactNode {
  const { role, position, site, load } = mapping;
  const { wireframe, names, axes, bounds } = places;
  const labelOf = (part: string): string => `${part} of ${name}`;
  if (role === 'ground' && axes.length > 1) {
    return (
      <DirectionField
        bare
        label={labelOf('Direction')}
        axes={axes}
        value={site?.direction ?? (load && axes[0])}
        onChange={(direction) => onChange({ site: { ...GROUND, direction } })}
      />
    );
  }
  if (!needsPlace(role)) return null;
  if (site?.spread) return <span className="unit">spread</span>;
  if (wireframe || names) {
    return (
      <SiteField
        bare
        label={labelOf('Place')}
        labelOf={labelOf}
        use={isSensor(role) ? role : 'force'}
        value={wireframe ? ((site ?? {}) as Gauge) : { node: names?.[Number(position) - 1] }}
        onChange={(chosen) => onChange(wireframe ? { site: chosen } : { position: chosen.at })}
      />
    );
  }
  return (
    <NumberField
      bare
      optional
      label={labelOf('Place')}
      whole={bounds.whole}
      least={bounds.least}
      value={position}
      onChange={(chosen) => onChange({ position: chosen })}
    />
  );
}

/** What one column holds, and where it was measured. */
export function ColumnRow({ onFocus, ...props }: ColumnProps & { onFocus(): void }): JSX.Element {
  const { channel, mapping, places, onChange } = props;
  const { name } = channel;
  const { role, site } = mapping;
  // A node serves any motion and a force, but neither a strain nor the ground.
  const choose = (chosen: Role): void => {
    const keeps = site?.node !== undefined && needsPlace(chosen) && chosen !== 'strain';
    const proposed = keeps ? site : proposedPlace(channel, places, chosen).site;
    onChange({ role: chosen, unit: undefined, site: proposed });
  };
  return (
    <tr onFocus={onFocus}>
      <th scope="row">{name}</th>
      <td>
        <Choice
          bare
          label={`Role of ${name}`}
          value={role}
          options={rolesFor(channel, places, mapping.sensor)}
          onChange={choose}
        />
      </td>
      <td>
        <div className="column-place">
          <ColumnPlace {...props} />
        </div>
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
