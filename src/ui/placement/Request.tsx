// What the search is asked for. How many, for how much and in what doubt are in sight, and the rest folds away.
import type { JSX } from 'react';
import { countOf } from '../../estimators/conditions';
import { LIMITS } from '../../limits';
import { MOST_DOUBT, type PlacementRequest } from '../../scenario/placement';
import { aimShown } from '../../studies/present/placement/reading';
import { Fold } from '../controls/Fold';
import { Guarded } from '../controls/Guarded';
import { NumberField } from '../controls/NumberField';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import { AimFields } from './AimFields';
import { Catalogue } from './catalogue/Catalogue';
import { ConstraintFields } from './ConstraintFields';
import { setRequest, useRequest } from './edit-request';
import { LoadCases } from './LoadCases';
import { foundSoFar, usePlacementSearch } from './search';
import './advice.css';

const inBrief = (parts: unknown[]): string => parts.filter(Boolean).join(', ');

/** So that nothing which binds the search is hidden by its fold. */
function constraintsInBrief(request: PlacementRequest): string {
  const { kinds, prices = {}, catalogue, keep, fixed, forbidden, candidates } = request;
  return inBrief([
    kinds && countOf(kinds.length, 'kind'),
    !catalogue && Object.values(prices).some((price) => price !== 1) && 'priced',
    keep && 'yours kept',
    fixed?.length && `${fixed.length} fixed`,
    forbidden?.length && `${forbidden.length} forbidden`,
    candidates && countOf(candidates.length, 'candidate'),
  ]);
}

/** `found` is the count that the search chose, where the request leaves that to it. */
function Allowance({ found }: { found?: number }): JSX.Element {
  const { count, budget, doubt, keep } = useRequest();
  const usual = keep ? 'one more' : `${found ?? 'auto'}`;
  return (
    <div className="fields allowance">
      <NumberField
        label="Sensors"
        optional
        whole
        least={1}
        most={LIMITS.sensors}
        placeholder={budget === undefined ? usual : 'any'}
        value={count}
        onChange={(value) => setRequest({ count: value })}
      />
      <NumberField
        label="Budget"
        optional
        above={0}
        placeholder="none"
        value={budget}
        onChange={(value) => setRequest({ budget: value })}
      />
      <NumberField
        label="Doubt"
        term="doubt"
        unit="%"
        optional
        least={0}
        most={MOST_DOUBT}
        value={doubt}
        onChange={(value) => setRequest({ doubt: value })}
      />
      {count !== undefined && budget !== undefined && (
        <p className="flag wide">
          Both hold: {countOf(count, 'sensor')} exactly, for at most {budget}.{' '}
          <button className="link" onClick={() => setRequest({ count: undefined })}>
            Let the budget decide
          </button>
        </p>
      )}
      {count !== undefined && keep && <p className="help wide">Those that you have count too.</p>}
    </div>
  );
}

export function Request(): JSX.Element {
  const [scenario, request] = [useScenario(), useRequest()];
  const outline = useResults((state) => state.outline);
  const found = foundSoFar(usePlacementSearch());
  const { cases = [], catalogue, robust } = request;
  const aim = outline && `least ${aimShown(scenario, outline).name}`;
  const worst = cases.length > 1 && found?.worstCase && `case ${found.worstCase} is worst`;
  return (
    <section className="request" aria-label="What to search for">
      <Guarded part="settings">
        <Allowance found={found?.schedule.length} />
        <Fold title="Aim and method" summary={inBrief([aim, robust && 'after any one loss'])}>
          <AimFields />
        </Fold>
        <Fold title="Catalogue" summary={catalogue && countOf(catalogue.length, 'instrument')}>
          <Catalogue />
        </Fold>
        <Fold title="Prices and constraints" summary={constraintsInBrief(request)}>
          <ConstraintFields />
        </Fold>
        {(!scenario.measurements || cases.length > 0) && (
          <Fold title="Load cases" summary={inBrief([cases.length, worst])}>
            <LoadCases worst={found?.worstCase} />
          </Fold>
        )}
      </Guarded>
    </section>
  );
}
