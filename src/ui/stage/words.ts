// What a node or a member is, for the ear and for a caption.
import { listed } from '../../messages';
import { separation } from '../../structure/direction';
import { jointAt, memberAt, membersMeeting, type Wireframe } from '../../structure/wireframe';
import type { Selection } from '../../studies/present/drawing/scene';

const metres = (value: number): number => +value.toPrecision(4);

export const titleOf = ({ node, member }: Selection): string =>
  node === undefined ? `Member ${member}` : `Node ${node}`;

export function detailsOf(wireframe: Wireframe, selection: Selection): string {
  const [joint, member] = [jointAt(wireframe, selection), memberAt(wireframe, selection)];
  if (member) {
    const [from, to] = [member.from, member.to].map((i) => wireframe.joints[i]);
    const length = separation(from.coordinates, to.coordinates);
    return `A ${member.kind} of ${metres(length)} m, from ${from.name} to ${to.name}.`;
  }
  if (!joint) return '';
  const [x, y, z] = joint.coordinates.map(metres);
  const count = membersMeeting(wireframe, selection).length;
  return [
    wireframe.plane ? `At x ${x}, z ${z} m.` : `At x ${x}, y ${y}, z ${z} m.`,
    count > 0 && `${count} member${count > 1 ? 's' : ''}.`,
    joint.fixed.length > 0 && `Held in ${listed(joint.fixed)}.`,
    joint.sprung.length > 0 && `On springs in ${listed(joint.sprung)}.`,
    joint.mass > 0 && `Carries ${metres(joint.mass)} kg.`,
  ]
    .filter(Boolean)
    .join(' ');
}
