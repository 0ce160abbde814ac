import type { JSX } from 'react';
import { countOf } from '../../estimators/conditions';
import { layoutName } from '../../scenario/sensors';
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
import { foundSoFar, type Search } from './search';

interface ReadingProps {
  search: Search;
  own?: OwnLayout;
  terms: Terms;
}

/** The sentences that read the curve. Those that need all of it wait for it. */
export function Reading({ search, own, terms }: ReadingProps): JSX.Element | null {
  const { keep, doubt } = useRequest();
  const { status, partial } = search;
  const found = foundSoFar(search);
  if (!found) {
    if (status !== 'running' && status !== 'cancelled') return null;
    const assumed = doubt > 0 ? `, on a model that may be ${doubt}\u00a0% wrong` : '';
    return (
      <p className="reading">
        {status === 'running' && `Looking for the best layout${assumed}. `}
        {partial && `The best so far is ${layoutName(partial.sensors)}.`}
      </p>
    );
  }
  const isWhole = status === 'done';
  const lacksRival = own && !keep && !rivalOf(found, own, terms.byCost);
  const first = [
    answerSentence(found, terms),
    own && (isWhole || !lacksRival) && ownSentence(found, own, terms),
  ];
  const second = [floorSentence(found, terms), isWhole && payingSentence(found, terms)];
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
