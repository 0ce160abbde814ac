// Fits a framework, and finds the sections, groups and members that stand out from the rest.
import { sum } from '../../../linalg/vector';
import type { Members } from '../../../structure/parts';
import { axisOf, withRepeatsJoined } from '../axes';
import { redundancyOf } from '../posterior';
import type { CalibrationProblem } from '../problem';
import { leavesOnlyNoise } from '../recovery';
import type { Search } from '../search';
import { freestFit, physicalFit, withForm } from '../stages';
import { partsToTest } from './catalogue';
import { partAxesIn, type PartsProblem, searchNear } from './centre';
import { Regression } from './regression';
import { selectParts } from './selection';
import { standingOf, type Suspect, suspectsFor } from './suspects';
import type { Situation } from './gauges';

/** Of one change, that are carried into the bands. */
const MOST_EXPLANATIONS = 3;

export interface FrameworkFit extends Situation {
  /** For each part that stands out, the explanations that the readings leave open. */
  suspects: Suspect[][];
}

/** `whole` searches among the models that have every part as it was believed. */
export function fitFramework(
  given: CalibrationProblem,
  members: Members,
  whole: Search,
): FrameworkFit {
  const { family, onEvaluation } = whole;
  const { fit: overall } = physicalFit(whole);
  const bare: PartsProblem = {
    ...given,
    members,
    axes: family.axes,
    lines: family.lines,
    onEvaluation,
  };
  const axes = [...family.axes, ...partsToTest(bare, overall).map(axisOf)];
  const point = axes.map((_, i) => overall.point[i] ?? 0);
  const selection = selectParts({ ...bare, axes }, { ...overall, point });

  const { centre } = selection;
  const problem = { ...bare, axes: withRepeatsJoined(axes, centre.structure) };
  const search = searchNear(problem, centre, selection.fit.free);
  const formed = withForm(search, selection.fit);
  const misfit = search.misfitAt(formed.point);
  const freest = leavesOnlyNoise(misfit, family.lines) ? formed : freestFit(search, formed);
  // With the parts first, the fewest variations change the shapes.
  const changed = partAxesIn(axes, freest.free);
  const fit = { ...freest, free: [...new Set([...changed, ...freest.free])] };

  const redundancy = redundancyOf(search.misfitAt(fit.point), family.lines);
  const standing = standingOf(
    problem,
    Regression.at(search, fit, partAxesIn(axes), redundancy),
    changed,
  );
  const suspects = standing.outstanding.map((axis) =>
    suspectsFor(problem, standing, selection, redundancyOf(misfit, family.lines), axis),
  );
  return { problem, centre, search, fit, redundancy, ...standing, suspects };
}

/** Each of a few other explanations, as far from the fit as makes its square count by its probability. */
export function otherExplanations({ fit: { point }, suspects }: FrameworkFit): number[][] {
  return suspects.flatMap(([own, ...others]) => {
    const odds = others.slice(0, MOST_EXPLANATIONS).map(({ behind }) => Math.exp(-behind / 2));
    return odds.map((weight, i) => {
      const [{ axis, value }, share] = [others[i], Math.sqrt(weight / (1 + sum(odds)))];
      return point
        .with(own.axis, (1 - share) * point[own.axis])
        .with(axis, point[axis] + share * value);
    });
  });
}
