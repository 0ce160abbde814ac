// The places where a load may have acted. Nothing here reads the place of a load that is to be located.
import { fail, reject } from '../../errors';
import { peak } from '../../linalg/vector';
import type { Path } from '../../messages';
import type { Load } from '../../scenario/schema';
import { faultOfNamedSite } from '../../structure/adapter';
import { AXES } from '../../structure/direction';
import { siteAt, sitesOf } from '../../structure/geometry';
import { shapeAt } from '../../structure/modal-model';
import { faultOfSite, isHeld } from '../../structure/readings';
import {
  distinctSites,
  includesSite,
  isSited,
  type LoadSite,
  movedTo,
  positionOf,
  type Site,
  siteFields,
  unsigned,
} from '../../structure/site';
import type { Structure } from '../../structure/structure';
import type { Wireframe } from '../../structure/wireframe';
import type { SiteOrCandidates } from '../location';

/** A force on a support moves nothing. */
const moves = (structure: Structure, site: Site): boolean =>
  peak(shapeAt(structure, site, structure.modes.shapes)) > 0;

/** The nodes, and the middle of a span that is too short to have one. */
function usualCandidates(structure: Structure): Site[] {
  return sitesOf(structure.geometry)
    .map((site, i, sites) =>
      i > 0 && isHeld(structure, site) && isHeld(structure, sites[i - 1])
        ? movedTo(site, (positionOf(sites[i - 1]) + positionOf(site)) / 2)
        : site,
    )
    .filter((site) => moves(structure, site));
}

function listedCandidate(structure: Structure, site: Site, field: Path): Site {
  const fault = faultOfSite(structure, site, 'force');
  reject(field, fault && { ...fault, path: [] });
  if (!moves(structure, site)) fail(field, 'a force there would move nothing.', 'Remove it.');
  return site;
}

/** On a framework the node is sought. The direction is the load's, or any axis if it has none. */
function nodeCandidates(structure: Structure, { locate, direction }: Load, field: Path): Site[] {
  const wireframe = structure.geometry.wireframe as Wireframe;
  const open = (node: string): Site[] =>
    (direction ? [direction] : AXES)
      .map((one) => ({ node, direction: one }))
      .filter((site) => !faultOfSite(structure, site, 'force'));
  if (!Array.isArray(locate)) {
    const sites = wireframe.joints.flatMap(({ name }) => open(name));
    if (sites.length > 0) return sites.filter((site) => moves(structure, site));
    fail([...field.slice(0, -1), 'direction'], 'no node can move that way.', 'Choose another.');
  }
  return locate.flatMap((node, j) => {
    const site = typeof node === 'string' ? { node, direction: direction ?? 'x' } : { at: node };
    const sites = typeof node === 'string' ? open(node) : [];
    return sites.length > 0 ? sites : listedCandidate(structure, site, [...field, j]);
  });
}

function candidatesFor(structure: Structure, load: Load, field: Path): Site[] {
  const [{ geometry }, { locate, direction }] = [structure, load];
  if (geometry.wireframe) return nodeCandidates(structure, load, field);
  reject(field.slice(0, -1), faultOfNamedSite({ direction }, ''));
  if (!Array.isArray(locate)) return usualCandidates(structure);
  return locate.map((place, j) => {
    const site = typeof place === 'string' ? { node: place } : siteAt(geometry, place);
    return listedCandidate(structure, site, [...field, j]);
  });
}

export function candidatesOf(structure: Structure, loads: Load[]): SiteOrCandidates[] {
  const known = loads.filter(({ locate }) => !locate).map(unsigned);
  return loads.map((load, i) => {
    const [{ locate }, field] = [load, ['loads', i, 'locate']];
    if (!locate) return siteFields(load);
    const free = distinctSites(candidatesFor(structure, load, field)).filter(
      (site) => !includesSite(known, unsigned(site)),
    );
    if (free.length > 0) return free;
    fail(field, 'another load acts at every one of its candidates.', 'Add a candidate.');
  });
}

/** The loads' sites as the scenario gives them. One that has none starts on a candidate. */
export function givenSites(structure: Structure, loads: Load[]): LoadSite[] {
  return candidatesOf(structure, loads).map((candidates, i) =>
    Array.isArray(candidates) && !isSited(loads[i])
      ? candidates[i % candidates.length]
      : siteFields(loads[i]),
  );
}
