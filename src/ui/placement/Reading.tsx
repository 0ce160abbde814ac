import type { JSX } from 'react';
import { countOf } from '../../estimators/conditions';
import { listed } from '../../messages';
import { layoutName } from '../../scenario/sensors';
import { describeSensor, type Named } from '../../structure/labels';
import type { Placement } from '../../studies/placement';
import {
  answerSentence,
  floorSentence,
  type OwnLayout,
  ownSentence,
  payingSentence,
  rivalOf,
  type Terms,
} from '../../studies/present/placement/reading';
import { Explained } from '../help/Term';
import { setRequest, useRequest } from './edit-request';
import { ApplyButton, canAdopt, ShowButton } from './layout-actions';
import { bestOffer, type Offer } from './offers';
import { foundSoFar, type Search } from './search';

interface ReadingProps {
  search: Search;
  own?: OwnLayout;
  terms: Terms;
  named: Named;
  previewed?: Offer;
}

/** A longer list is left to the schedule. */
const MOST_SPELT_OUT = 3;

function additionIn({ schedule }: Placement, named: Named): string {
  const added = schedule.flatMap(({ kept, sensors }) => (kept ? [] : sensors));
  if (added.length === 0 || added.length > MOST_SPELT_OUT) return '';
  return `Add ${listed(added.map((sensor) => describeSensor(named, sensor)))}.`;
}

/** The sentences that read the curve. Those that need all of it wait for it. */
export function Reading({
  search,
  own,
  terms,
  named,
  previewed,
}: ReadingProps): JSX.Element | null {
  const { keep, doubt } = useRequest();
  const { status, partial } = search;
  const found = foundSoFar(search);
  if (!found) {
    if (status !== 'running' && status !== 'cancelled') return null;
    const assumed = doubt > 0 ? `, on a model that may be ${doubt}\u00a0% wrong` : '';
    return (
      <p className="reading">
        {status === 'running' && `Looking for the best layout${assumed}. `}
        {partial && (
          <>
            The best so far is {layoutName(partial.sensors)}.{' '}
            <ShowButton name="the best so far" offer={bestOffer(partial)} previewed={previewed} />
            {canAdopt() && <ApplyButton sensors={partial.sensors} />}
          </>
        )}
      </p>
    );
  }
  const isWhole = status === 'done';
  const lacksRival = own && !keep && !rivalOf(found, own, terms.byCost);
  const addition = keep && additionIn(found, named);
  const first = [
    addition,
    answerSentence(found, terms),
    own && (isWhole || !lacksRival) && ownSentence(found, own, terms),
  ];
  const second = [
    addition && found.doubt && 'The map is only a guide, so its first choice may differ.',
    floorSentence(found, terms),
    isWhole && payingSentence(found, terms),
  ];
  const [lead, rest] = [first, second].map((some) => some.filter(Boolean).join(' '));
  return (
    <p className="reading">
      <Explained text={lead} />{' '}
      {isWhole && lacksRival && !terms.byCost && (
        <button className="link" onClick={() => setRequest({ count: own.count })}>
          Search for {countOf(own.count, 'sensor')}
        </button>
      )}{' '}
      <span className="further">{rest}</span>
    </p>
  );
}
