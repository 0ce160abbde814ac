// A framework's fit, as the result reports it.
import { sum } from '../../../linalg/vector';
import { membersIn, type Part } from '../../../structure/parts';
import { valueOf } from '../axes';
import { NOTABLE_LOSS } from '../verdict';
import type { FrameworkFit } from '.';
import { partAxesIn } from './centre';
import type { Change, PartEstimate, PartsSummary, TestedPart } from './found';
import { gaugeToPart, unseenIn } from './gauges';
import type { Regression } from './regression';
import { seemsToShow, showsIn } from './showing';
import { type Suspect, without } from './suspects';

/** The prior's deviation for a part that does not stand out, which is that of a storey. */
const ORDINARY = 0.2;

/** Whether the whole of its ±2σ range lies a notable share from the rest's stiffness. */
const isNotable = ({ value, deviation }: Suspect): boolean =>
  Math.abs(value) - 2 * deviation > -Math.log(1 - NOTABLE_LOSS);

/** Parts are tried from the least felt, until this many in a row show a loss as the regression says. */
const CONVINCING = 12;

/** The axes of the parts in which the readings would show a loss. */
function determinedIn(found: FrameworkFit, given: Regression): Set<number> {
  const { problem, search, fit, redundancy, outstanding } = found;
  const shows = showsIn(problem, search, fit, redundancy);
  const likely = partAxesIn(problem.axes)
    .filter((axis) => !outstanding.includes(axis) && seemsToShow(problem, given, axis))
    .sort((a, b) => given.precisionOf(a) - given.precisionOf(b));
  let inRow = 0;
  const confirmed = likely.filter(
    (axis) => (inRow = inRow >= CONVINCING || shows(axis) ? inRow + 1 : 0) > 0,
  );
  return new Set([...outstanding, ...confirmed]);
}

/** A fit that is not applied accuses nothing. */
export function partsSummary(found: FrameworkFit, isApplied: boolean): PartsSummary {
  const { problem, fit, regression, outstanding, scatter } = found;
  const { axes, members } = problem;
  const partOf = (axis: number): Part => axes[axis].part as Part;
  const rest = valueOf(axes, fit.point, 'stiffness') + valueOf(axes, fit.point, 'mass');
  /** What the sets that hold all of a part add to the logarithm of its factor. */
  const around = (axis: number, sets: number[]): number => {
    const own = membersIn(members, partOf(axis));
    const holds = (set: number): boolean => {
      const { kind, name } = partOf(set);
      return kind !== 'member' && own.every((member) => members.list[member][kind] === name);
    };
    return sum(without(sets, axis).map((set) => (holds(set) ? fit.point[set] : 0)));
  };
  const estimateOf = (one: Omit<Suspect, 'behind'>, sets: number[]): PartEstimate => ({
    ...partOf(one.axis),
    factor: Math.exp(rest + around(one.axis, sets) + one.value),
    deviation: one.deviation,
  });

  const notable = isApplied ? found.suspects.filter(([own]) => isNotable(own)) : [];
  const changes = notable.map((suspects): Change => {
    const parts = suspects.map((one) => estimateOf(one, without(outstanding, suspects[0].axis)));
    const [{ kind, factor, deviation }] = parts;
    // A set may stand out only because all the others are stiffer than was believed.
    const isLower = kind === 'member' || factor * Math.exp(2 * deviation) < 1 - NOTABLE_LOSS;
    const weakened = suspects[0].value < 0 && isLower;
    return { parts, weakened, ...(parts.length > 1 && gaugeToPart(found, suspects)) };
  });

  const others = regression.freeing(outstanding);
  const determined = determinedIn(found, others);
  const parts = partAxesIn(axes).map((axis): TestedPart => {
    const given = outstanding.includes(axis)
      ? regression.freeing(without(outstanding, axis))
      : others;
    const estimate = { axis, ...given.estimateOf(axis, given === others ? ORDINARY : undefined) };
    const i = notable.findIndex((suspects) => suspects.some((one) => one.axis === axis));
    const change: Change | undefined = changes[i];
    const place = notable[i]?.findIndex((one) => one.axis === axis);
    const isWeak = Boolean(change?.weakened && notable[i][place].value < 0);
    return {
      ...(change?.parts[place] ?? estimateOf(estimate, outstanding)),
      determined: determined.has(axis),
      weakened: isWeak && change?.parts.length === 1,
      suspected: isWeak && change?.parts.length !== 1,
    };
  });

  const tested = parts.filter(({ kind }) => kind === 'member').length;
  const hidden = partAxesIn(axes).filter(
    (_, i) => parts[i].kind === 'member' && !parts[i].determined,
  );
  const isFound = changes.some(({ weakened }) => weakened);
  return {
    ...{ restFactor: Math.exp(rest), scatter, parts, changes },
    ...(hidden.length > 0 && !isFound && { unseen: unseenIn(found, hidden) }),
    ...(tested > 0 && tested < members.list.length && { untested: members.list.length - tested }),
  };
}
