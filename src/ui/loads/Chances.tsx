// How likely each place of a load is, drawn on the structure.
import type { CSSProperties, JSX } from 'react';
import {
  includesSite,
  positionOf,
  sameSite,
  type Site,
  siteKey,
  unsigned,
} from '../../structure/site';
import { useResults } from '../state/results';
import { Mark } from '../structure/drawing/marks';
import './loads.css';

interface Chance extends Site {
  probability: number;
  tied: boolean;
}

/** A place that is less likely than this, and in no tie, is not marked. */
const FAINTEST = 0.01;
/** Pixels, for a place that is certain. */
const RADIUS = 10;

/** Those of the charted load if it is sought, and otherwise of the first that is. */
export function useChances(): Chance[] {
  const location = useResults(({ snapshot, current }) => {
    const found = current ? snapshot?.locations : undefined;
    return found?.find(({ load }) => load === snapshot?.focus.load) ?? found?.[0];
  });
  const isTied = (site: Site): boolean =>
    location?.tiedSites
      ? includesSite(location.tiedSites, site)
      : (location?.tie.includes(positionOf<number>(site)) ?? false);
  return (location?.candidates ?? [])
    .map((one) => ({ ...one, tied: isTied(one) }))
    .filter(({ probability, tied }) => tied || probability >= FAINTEST);
}

const textOf = ({ probability }: Chance): string =>
  probability > 0.99 ? '>99%' : `${Math.round(100 * probability)}%`;

/** For a row of slots. */
export function ChanceBar({ site, label }: { site: Site; label: string }): JSX.Element | null {
  const chance = useChances().find((one) => sameSite(unsigned(one), site));
  if (!chance) return null;
  return (
    <span
      className={`chance${chance.tied ? ' tied' : ''}`}
      style={{ '--probability': chance.probability } as CSSProperties}
      role="img"
      aria-label={`The load acted on ${label}: ${textOf(chance)}${chance.tied ? ', in a tie' : ''}`}
    >
      <b>{textOf(chance)}</b>
    </span>
  );
}

/** For a drawing: a disc at each place, whose area is its probability. */
export function ChanceMarks(): JSX.Element[] {
  return useChances().map((chance) => (
    <Mark
      key={siteKey(chance)}
      site={chance}
      className={`chance-mark${chance.tied ? ' tied' : ''}`}
    >
      <circle r={Math.max(2, RADIUS * Math.sqrt(chance.probability))}>
        <title>{textOf(chance)}</title>
      </circle>
    </Mark>
  ));
}
