// The places where a load may have acted. Nothing here reads the place of a load that is to be located.
import { fail, reject } from '../../errors';
import { peak } from '../../linalg/vector';
import type { Path } from '../../messages';
import type { Load } from '../../scenario/schema';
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
} from '../../structure/site';
import type { Structure } from '../../structure/structure';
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

function listedCandidate(structure: Structure, position: number | string, field: Path): Site {
  const site =
    typeof position === 'string' ? { node: position } : siteAt(structure.geometry, position);
  const fault = faultOfSite(structure, site);
  reject(field, fault && { ...fault, path: [] });
  if (!moves(structure, site)) fail(field, 'a force there would move nothing.', 'Remove it.');
  return site;
}

export function candidatesOf(structure: Structure, loads: Load[]): SiteOrCandidates[] {
  const known = loads.filter(({ locate }) => !locate);
  return loads.map((load, i) => {
    const [{ locate }, field] = [load, ['loads', i, 'locate']];
    if (!locate) return siteFields(load);
    const listed =
      locate === true
        ? usualCandidates(structure)
        : locate.map((position, j) => listedCandidate(structure, position, [...field, j]));
    const free = distinctSites(listed).filter((site) => !includesSite(known, site));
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
