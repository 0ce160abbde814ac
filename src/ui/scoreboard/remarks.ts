import type { Snapshot } from '../../../workers/events';
import { methodNames, theMethod } from '../help/names';

/** Each cause of a band that may be too narrow, once, with the methods that it touches. */
export function bandRemarks({ results, scenario }: Snapshot): string[] {
  const labels = methodNames(scenario.estimators);
  const touched = new Map<string, string[]>();
  const coverages: string[] = [];
  results.forEach((result, i) => {
    if (!result || 'refused' in result) return;
    for (const caveat of result.caveats)
      touched.set(caveat, [...(touched.get(caveat) ?? []), labels[i]]);
    if (result.coverage !== undefined && result.method !== 'kf')
      coverages.push(`${Math.round(100 * result.coverage)} % for ${theMethod(labels[i])}`);
  });
  const remarks = [...touched].map(([caveat, methods]) => `${methods.join('; ')}: ${caveat}`);
  return coverages.length > 0
    ? [
        ...remarks,
        `An honest ±2σ band holds about 95 % of the errors. Here the load's holds ${coverages.join(', ')}.`,
      ]
    : remarks;
}
