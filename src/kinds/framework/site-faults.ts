// Why a load, a sensor or an output cannot be where a scenario puts it on a framework.
import type { Fault } from '../../errors';
import type { SiteUse } from '../../structure/adapter';
import { directionKey, unitVector } from '../../structure/direction';
import { type Gauge, QUANTITIES } from '../../structure/quantities';
import { placingField, type Site } from '../../structure/site';
import { canMove, indexOfName, type Joint, jointAt } from '../../structure/wireframe';
import { memberWeights } from './interpolation';
import type { FrameworkMesh, MeshedMember } from './mesh';

const NO_DIRECTION = {
  path: ['direction'],
  cause: 'it is missing.',
  cure: 'Give x, y or z, or a vector.',
};

export function unknownSite(site: Site): Fault {
  const field = placingField(site);
  if (field === 'node' || field === 'member')
    return { path: [field], cause: `the framework has no ${field} called "${site[field]}".` };
  return {
    path: [field],
    cause: "a framework's places go by name.",
    cure: 'Give a node and a direction, or a member.',
  };
}

function faultAtNode({ wireframe }: FrameworkMesh, site: Site, use: SiteUse): Fault | null {
  const { node, direction } = site;
  if (use !== 'force' && QUANTITIES[use].ofMember)
    return {
      path: ['node'],
      cause: `${QUANTITIES[use].name} is read on a member.`,
      cure: 'Give member instead.',
    };
  if (!direction) return NO_DIRECTION;
  const joint = jointAt(wireframe, site) as Joint;
  if (canMove(wireframe, joint, direction)) return null;
  const why = canMove(wireframe, { ...joint, fixed: [] }, direction)
    ? 'by its support'
    : 'because the framework is plane';
  const outcome = use === 'force' ? 'a force there moves nothing' : 'it never moves that way';
  return {
    path: ['direction'],
    cause: `node ${node} is held in ${directionKey(direction)} ${why}, so ${outcome}.`,
    cure: 'Choose another node or direction.',
  };
}

function faultOfBending(
  { name, kind, section }: MeshedMember,
  gauge: Gauge,
  use: SiteUse,
): Fault | null {
  const { face, weak, along } = gauge;
  const isBent = use === 'moment' || use === 'shear';
  if (kind === 'bar' && (isBent || face)) {
    const cause = `member ${name} is a bar, which carries an axial force alone.`;
    return {
      path: [face ? 'face' : 'kind'],
      cause,
      cure: face ? 'Remove the face.' : 'Make it a beam.',
    };
  }
  if (isBent) return null;
  if (!face)
    return weak
      ? {
          path: ['weak'],
          cause: 'it says which pair of faces, and no face is given.',
          cure: 'Give face, or remove it.',
        }
      : null;
  if (along === undefined)
    return {
      path: ['along'],
      cause: "a face's strain varies along the member.",
      cure: 'Say where, from 0 to 1.',
    };
  const fibre = weak ? 'weakFibre' : 'fibre';
  if (section[fibre]) return null;
  const cause = `it needs the distance from the centre of member ${name} to the face.`;
  return { path: ['face'], cause, cure: `Give its section's ${fibre}, in m.` };
}

function faultOnMember(mesh: FrameworkMesh, gauge: Gauge, use: SiteUse): Fault | null {
  const member = mesh.members[indexOfName(mesh.wireframe.members, gauge.member)];
  const { along, direction } = gauge;
  if (use === 'force')
    return {
      path: ['member'],
      cause: 'a force acts at a node.',
      cure: 'Give a node, and add one if there is none there.',
    };
  if (QUANTITIES[use].ofMember) {
    if (!direction) return faultOfBending(member, gauge, use);
    const cause = `${QUANTITIES[use].name} follows the member's own axes.`;
    return { path: ['direction'], cause, cure: 'Remove it.' };
  }
  if (!direction) return NO_DIRECTION;
  if (along === undefined)
    return {
      path: ['along'],
      cause: 'it is missing.',
      cure: 'Say where on the member, from 0 to 1.',
    };
  if (memberWeights(mesh, member, along, unitVector(direction)).length > 0) return null;
  const cause = `member ${member.name} is held in ${directionKey(direction)} there.`;
  return { path: ['direction'], cause, cure: 'Choose another place or direction.' };
}

/** The framework has the node or the member. */
export function faultOfUse(mesh: FrameworkMesh, site: Gauge, use: SiteUse): Fault | null {
  const { node, member, direction } = site;
  const fault = node === undefined ? faultOnMember(mesh, site, use) : faultAtNode(mesh, site, use);
  return (
    fault && { ...fault, place: { node, member, direction: direction && directionKey(direction) } }
  );
}
