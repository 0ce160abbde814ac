import type { JSX } from 'react';
import type { SiteUse } from '../../structure/adapter';
import type { Gauge } from '../../structure/quantities';
import { memberAt } from '../../structure/wireframe';
import { Choice } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';
import { FaceChoice } from '../settings/FaceChoice';
import { usePlaces } from '../state/places';
import { bendingPlanes, completed, isBending, isOnMember } from './choices';

export interface SiteProps {
  use: SiteUse;
  value: Gauge;
  /** Words a part's label, such as "Direction", where that alone would not tell two fields apart. */
  labelOf?(part: string): string;
  bare?: boolean;
  onChange(site: Gauge): unknown;
}

/** Where on a member something is read, and about which axis: each only if it makes a difference. */
export function MemberFields(props: SiteProps): JSX.Element | null {
  const { use, value, labelOf = (part) => part, bare, onChange } = props;
  const places = usePlaces();
  const { wireframe } = places;
  const member = wireframe && memberAt(wireframe, value);
  if (!member) return null;
  const [from, to] = [member.from, member.to].map((i) => wireframe.joints[i].name);
  const planes = bendingPlanes(places, use, value);
  const isBent = isBending(use) || value.face !== undefined;
  const set = (changes: Gauge): unknown =>
    onChange(completed(places, use, { ...value, ...changes }));
  return (
    <>
      {!isBending(use) && (planes.length > 0 || value.face) && (
        <FaceChoice
          bare={bare}
          label={labelOf('Face')}
          none="Centre"
          value={value.face}
          onChange={(face) => set({ face })}
        />
      )}
      {(isBent || !isOnMember(use)) && (
        <NumberField
          bare={bare}
          label={labelOf('Position')}
          help={`0 at ${from}, 1 at ${to}.`}
          least={0}
          most={1}
          value={value.along ?? 0}
          onChange={(along) => set({ along })}
        />
      )}
      {isBent && planes.length > 1 && (
        <Choice
          bare={bare}
          label={labelOf('Axis of bending')}
          term={bare ? undefined : 'weakAxis'}
          value={value.weak ? 'weak' : 'strong'}
          options={[
            ['strong', 'Strong'],
            ['weak', 'Weak'],
          ]}
          onChange={(axis) => set({ weak: axis === 'weak' })}
        />
      )}
    </>
  );
}
