import type { JSX } from 'react';
import { hasNoPlace } from '../../scenario/fields/locate';
import type { Load } from '../../scenario/schema';
import { siteAt } from '../../structure/geometry';
import { GROUND, isGround, isPointForce, type LoadSite, siteFields } from '../../structure/site';
import { Choice, optionsOf } from '../controls/Choice';
import { TextField } from '../controls/TextField';
import { DirectionField } from '../places/DirectionField';
import { readPosition } from '../places/site-text';
import { SiteField } from '../places/SiteField';
import { WeightsField } from '../places/WeightsField';
import { moveLoad } from '../state/edits';
import { usePlaces } from '../state/places';
import { edit, useScenario } from '../state/study';
import { actionOf, ACTIONS, siteActing, withCommonDirection } from './load-edits';

interface PlaceProps {
  load: Load;
  move(site: LoadSite): unknown;
}

/** A floor, a point or metres along a beam, or the word "ground". */
function Position({ load, move }: PlaceProps): JSX.Element {
  const places = usePlaces();
  const isGroundWord = (text: string): boolean => /^g/i.test(text) && !places.names?.includes(text);
  return (
    <TextField
      label="Acts at"
      unit={places.unit}
      help={`A number, ${places.names ? 'a name, ' : ''}or "ground".`}
      value={String(load.node ?? load.x ?? load.at)}
      onCommit={(text) => {
        if (!isGroundWord(text)) move(siteAt(places, readPosition(places, text)));
        else if (!isGround(load)) move(GROUND);
      }}
    />
  );
}

function Shares({ load, move }: PlaceProps): JSX.Element | null {
  const { wireframe, axes } = usePlaces();
  const site = Array.isArray(load.spread) ? withCommonDirection(load.spread, load) : undefined;
  if (!Array.isArray(site?.spread)) return null;
  return (
    <>
      <WeightsField
        wide
        help={`Each takes a share of the total, by its weight.${wireframe ? ' A node may have a direction of its own after its name.' : ''}`}
        value={site.spread}
        usual={site.direction}
        onChange={(shares) => move(withCommonDirection(shares, site))}
      />
      {wireframe && site.direction && (
        <DirectionField
          label="Direction"
          axes={axes}
          value={site.direction}
          onChange={(direction) => move({ ...site, direction })}
        />
      )}
    </>
  );
}

/** How a load acts, where, and in which direction. */
export function LoadPlace({ index }: { index: number }): JSX.Element {
  const places = usePlaces();
  const { loads } = useScenario();
  const { wireframe, axes } = places;
  const [load, action] = [loads[index], actionOf(loads[index])];
  const move = (site: LoadSite): boolean => edit((draft) => moveLoad(draft, index, site));
  const isSought = hasNoPlace(load);
  const hasAxis = isSought
    ? wireframe
    : (action === 'ground' || action === 'uniform') && (axes.length > 1 || load.direction);
  return (
    <>
      <Choice
        wide
        label="How it acts"
        term={load.spread && 'spread'}
        value={action}
        options={optionsOf(ACTIONS)}
        onChange={(chosen) => move(siteActing(places, loads, index, chosen))}
      />
      {!isSought && !load.spread && !wireframe && <Position load={load} move={move} />}
      {!isSought && isPointForce(load) && wireframe && (
        <SiteField label="Acts at" use="force" value={siteFields(load)} onChange={move} />
      )}
      {hasAxis && (
        <DirectionField
          label="Direction"
          axes={axes}
          none={isSought ? 'Not known' : axes.length < 2 ? 'Its own' : undefined}
          value={load.direction ?? (action === 'ground' ? axes[0] : undefined)}
          onChange={(direction) => move({ ...siteFields(load), direction })}
        />
      )}
      <Shares load={load} move={move} />
    </>
  );
}
