import { type JSX, useEffect, useMemo, useState } from 'react';
import { range } from '../../linalg/vector';
import { type Geometry, hasSite, isSpatial, siteAt, sitesOf } from '../../structure/geometry';
import { faceLabel, shortSiteLabel, siteLabel } from '../../structure/labels';
import type { Gauge } from '../../structure/quantities';
import {
  byPosition,
  isPointForce,
  isSited,
  type Site,
  siteKey,
  siteOf,
  unsigned,
} from '../../structure/site';
import { stagedOf } from '../../structure/staged';
import { useChances } from '../loads/Chances';
import { LivePicture } from '../stage/StudyPicture';
import { useResults } from '../state/results';
import { setView, useScenario } from '../state/study';
import { SensorMarks } from './drawing/marks';
import { Sketch } from './Sketch';
import { SlotGrid } from './SlotGrid';
import { SlotRow } from './slots';
import { StudyMarks } from './StudyMarks';
import { usePose } from './use-pose';

const MOST_LISTED = 40;

/** `points` is how many it has, where not all of them are drawn. */
type Listed = Geometry & { points?: number };

/** Apart from the list, which then need not be rendered at each frame. */
function Picture({ outline }: { outline: Geometry }): JSX.Element {
  return (
    <Sketch
      outline={outline}
      pose={usePose()}
      label="The structure, with its loads and sensors"
      onPick={(point) => setView({ point })}
    >
      <StudyMarks />
      <SensorMarks sensors={useScenario().sensors} side={1} size={0.11} />
    </Sketch>
  );
}

function allSitesOf(outline: Listed): Site[] {
  const { wireframe, nodes, points = nodes.length } = outline;
  if (!wireframe) return range(points, 1).map((point) => siteAt(outline, point));
  return [...sitesOf(outline), ...wireframe.members.map(({ name }) => ({ member: name }))];
}

const keyOfRow = (row: Gauge): string =>
  `${Number(row.node === undefined)}${siteKey(row)} ${row.face} ${row.weak}`;

/** A large model: a drawing, and a searchable list of its places. Unsearched, it lists those in use. */
export default function PointList({
  outline,
  pictured,
}: {
  outline: Listed;
  pictured: boolean;
}): JSX.Element {
  const { sensors, loads } = useScenario();
  const charted = useResults((state) => state.snapshot?.focus.site);
  const [query, setQuery] = useState('');
  // A row stays while the list is in use, so that a sensor can be put back, and no row moves under the pointer.
  const [touched, setTouched] = useState<Gauge[]>([]);
  useEffect(() => {
    if (touched.length === 0) return;
    const listening = new AbortController();
    const forget = ({ target }: Event): unknown =>
      (target as Element).closest('.point-list') ?? setTouched([]);
    for (const type of ['click', 'keyup'])
      addEventListener(type, forget, { signal: listening.signal });
    return () => listening.abort();
  }, [touched]);
  const all = useMemo(() => allSitesOf(outline), [outline]);
  const { wireframe } = outline;
  const isShort = !wireframe && all.length <= MOST_LISTED;
  const wanted = query.trim().toLowerCase();

  const inUse = [
    ...sensors.map(({ face, weak, ...sensor }) => ({ ...siteOf(sensor), face, weak })),
    ...loads.filter(isPointForce).map((load) => unsigned(siteOf(load as Site))),
    ...useChances()
      .slice(0, MOST_LISTED)
      .map((chance) => unsigned(siteOf(chance))),
    ...(charted ? [charted] : []),
    ...touched,
  ].filter(
    (site) => isSited(site) && (wireframe ? hasSite(outline, site) : all[Number(site.at) - 1]),
  );
  const used = [...new Map(inUse.map((row) => [keyOfRow(row), row])).values()].sort(byPosition);
  const isMatch = (site: Site): boolean =>
    String(site.at) === wanted ||
    [siteLabel, shortSiteLabel].some((label) =>
      label(outline, site).toLowerCase().includes(wanted),
    );
  const unsearched = wireframe ? used : (isShort ? all : used).toReversed();
  const matches: Gauge[] = wanted ? all.filter(isMatch) : unsearched;
  const noun = wireframe ? 'nodes and members' : `${outline.scale.noun}s`;

  return (
    <>
      {pictured &&
        (isSpatial(outline) ? (
          <LivePicture staged={stagedOf(outline)} />
        ) : (
          <Picture outline={outline} />
        ))}
      <input
        hidden={isShort}
        type="search"
        aria-label={`Search the ${noun}`}
        placeholder={`Search ${wireframe ? '' : `${all.length} `}${noun}`}
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      <SlotGrid className={`point-list${pictured ? '' : ' tall'}`}>
        {matches.slice(0, wanted ? MOST_LISTED : undefined).map((site) => (
          <SlotRow
            key={keyOfRow(site)}
            site={site}
            label={siteLabel(outline, site) + faceLabel(site)}
            text={wireframe && shortSiteLabel(outline, site) + faceLabel(site)}
            onFocus={() =>
              wanted ||
              setTouched([...touched.filter((one) => keyOfRow(one) !== keyOfRow(site)), site])
            }
          />
        ))}
      </SlotGrid>
      {wanted && (matches.length === 0 || matches.length > MOST_LISTED) && (
        <p className="help" role="status">
          {matches.length === 0
            ? 'Nothing matches.'
            : `The first ${MOST_LISTED} of ${matches.length} matches.`}
        </p>
      )}
    </>
  );
}
