import type { JSX } from 'react';
import type { StoreyGroup } from '../../studies/calibration/groups';
import { groupLabel } from '../../studies/present/labels';
import type { TrueFactors } from '../../studies/present/views/calibration';
import { type FactorRow, Factors, ROOMY } from './Factors';

/** Beyond this, the marks of a group's own storeys would merge. */
const MOST_MARKED = 50;

/** The stiffness of each group of storeys with its ±2σ bar, the top one first. */
export function Storeys({
  groups,
  truth,
}: {
  groups: StoreyGroup[];
  truth?: TrueFactors[];
}): JSX.Element | null {
  const count = groups.at(-1)?.storeys.at(-1);
  if (!count) return null;
  const rows = groups.map(({ storeys, factor, deviation, weakened, determined }, i): FactorRow => {
    const joint = storeys.length > 1;
    return {
      ...{ label: groupLabel(storeys), factor, deviation, joint },
      mark: weakened ? 'weaker' : determined ? undefined : 'vague',
      height: Math.max(1, storeys.length * Math.min(1, ROOMY / count)),
      truth: truth && { ...truth[i], each: joint && count <= MOST_MARKED ? truth[i].each : [] },
    };
  });
  const together =
    rows.some(({ joint }) => joint) &&
    'Storeys that the fit cannot tell apart share a row, and one stiffness in series.';
  return <Factors noun="Storey" rows={rows.reverse()} remarks={[together]} />;
}
