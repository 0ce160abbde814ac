import { type JSX, useMemo } from 'react';
import { siteAt } from '../../structure/geometry';
import { jointAt, memberAt, type Wireframe } from '../../structure/wireframe';
import { NameField } from '../controls/NameField';
import { TextField } from '../controls/TextField';
import { usePlaces } from '../state/places';
import {
  completed,
  freeAxes,
  isOnMember,
  type PlaceOption,
  placeOptions,
  whyNotOffered,
} from './choices';
import { DirectionField } from './DirectionField';
import { MemberFields, type SiteProps } from './MemberFields';
import { readPosition } from './site-text';

type SiteFieldProps = SiteProps & { label: string };

function detailOf(wireframe: Wireframe, { name, field }: PlaceOption): string {
  const [joint, member] = [
    jointAt(wireframe, { [field]: name }),
    memberAt(wireframe, { [field]: name }),
  ];
  const nameOf = (index: number): string => wireframe.joints[index].name;
  if (member) return `${member.kind}, ${nameOf(member.from)} to ${nameOf(member.to)}`;
  const metres = joint?.coordinates.filter((_, axis) => !(wireframe.plane && axis === 1)) ?? [];
  return `${metres.map((value) => +value.toPrecision(4)).join(', ')} m`;
}

function FrameworkSite({
  wireframe,
  label,
  ...props
}: SiteFieldProps & { wireframe: Wireframe }): JSX.Element {
  const { use, value, labelOf = (part) => part, bare, onChange } = props;
  const places = usePlaces();
  const options = useMemo(() => placeOptions(wireframe, use), [wireframe, use]);
  const choose = ({ name, field }: PlaceOption): unknown =>
    onChange(
      completed(places, use, { ...value, node: undefined, member: undefined, [field]: name }),
    );
  return (
    <>
      <NameField
        {...{ label, bare, options }}
        noun={isOnMember(use) ? 'member' : 'node'}
        value={value.node ?? value.member ?? ''}
        describe={(option) => detailOf(wireframe, option)}
        whyNot={(name) => whyNotOffered(wireframe, use, name)}
        onChoose={choose}
      />
      {!isOnMember(use) && (
        <DirectionField
          bare={bare}
          label={labelOf('Direction')}
          axes={freeAxes(wireframe, value)}
          value={value.direction}
          onChange={(direction) => onChange({ ...value, direction })}
        />
      )}
      <MemberFields {...props} />
    </>
  );
}

/**
 * A place on the study's structure: a floor, a point, metres along a beam, a node with a direction
 * that is free, or a place on a member. Its fields go into the layout of the form around it.
 */
export function SiteField(props: SiteFieldProps): JSX.Element {
  const { label, bare, value, onChange } = props;
  const places = usePlaces();
  if (places.wireframe) return <FrameworkSite {...props} wireframe={places.wireframe} />;
  return (
    <TextField
      {...{ label, bare }}
      unit={bare ? undefined : places.unit}
      value={String(value.node ?? value.x ?? value.at ?? '')}
      onCommit={(text) => onChange(siteAt(places, readPosition(places, text)))}
    />
  );
}
