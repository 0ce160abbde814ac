import type { JSX } from 'react';
import type { TestedPart } from '../../studies/calibration/parts/found';
import { markOf, partLabel, partsWorthShowing } from '../../studies/present/parts';
import { type FactorRow, Factors } from './Factors';

/** The stiffness of a framework's groups, sections and members, each with its ±2σ bar. */
export function Parts({
  parts,
  truth,
}: {
  parts: TestedPart[];
  truth?: (number | undefined)[];
}): JSX.Element | null {
  if (parts.length === 0) return null;
  const shown = partsWorthShowing(parts.map((part, i) => ({ ...part, actual: truth?.[i] })));
  const rows = shown.map(({ actual, ...part }): FactorRow => {
    const mark = markOf(part);
    return {
      ...{ label: partLabel(part), factor: part.factor, deviation: part.deviation },
      mark: mark === 'undetermined' ? 'vague' : mark,
      truth: actual === undefined ? undefined : { together: actual, each: [] },
    };
  });
  const remarks = [
    'Each row is what the readings say of that part, if it is freed beside those that stand out.',
    rows.some(({ mark }) => mark === 'suspect') && 'Any one suspect explains the loss alone.',
    shown.length < parts.length && 'Of the members, those that seem weakest are shown.',
  ];
  return <Factors noun="Part" rows={rows} remarks={remarks} />;
}
