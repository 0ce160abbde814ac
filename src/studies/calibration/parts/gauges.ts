// The strain gauge that would tell what these sensors cannot.
import type { Sensor } from '../../../scenario/schema';
import { hasSlot } from '../../../scenario/sensors';
import { membersIn, type Part } from '../../../structure/parts';
import { forcedAlone, withSensor } from '../added-sensor';
import type { Search } from '../search';
import { type PartsProblem, searchNear } from './centre';
import type { Change, Unseen } from './found';
import { Regression } from './regression';
import type { Trial } from './selection';
import { seemsToShow, showsIn, sureFrom } from './showing';
import { RULED_OUT, type Standing, type Suspect, without } from './suspects';

/** Gauges that are tried, and parts on which each is judged. */
const MOST_TRIED = 32;
const MOST_TRIED_ON_MANY = 6;

/** A gauge that reads under this share of what another does would be lost in a real instrument's noise. */
const FAINT = 0.1;

export interface Situation extends Trial, Standing {
  problem: PartsProblem;
  redundancy: number;
}

const nameOf = ({ problem }: Situation, axis: number): string =>
  (problem.axes[axis].part as Part).name;

interface GaugeTrial {
  axis: number;
  sensor: Sensor;
  /** In proportion to what it would read. */
  size: number;
  search: Search;
  regression: Regression;
}

function withoutFaint<One extends GaugeTrial>(trials: One[]): One[] {
  const largest = Math.max(...trials.map(({ size }) => size));
  return trials.filter(({ size }) => size >= FAINT * largest);
}

/** For a gauge on each of the first members of `judged`, the regression on all of those. */
function withGauges(situation: Situation, judged: number[]): GaugeTrial[] {
  const { problem, centre, search, fit, redundancy, scatter } = situation;
  const { members, axes, sensors } = problem;
  const onMembers = judged.filter((axis) => axes[axis].role === 'member');
  const gauged = onMembers
    .map((axis) => ({
      axis,
      sensor: members.gaugeOn(membersIn(members, axes[axis].part as Part)[0]),
    }))
    .filter(({ sensor }) => !hasSlot(sensors as Sensor[], sensor))
    .slice(0, members.list.length > MOST_TRIED ? MOST_TRIED_ON_MANY : MOST_TRIED);
  const linesWith = withSensor(search, fit, forcedAlone(search, fit));
  return gauged.flatMap(({ axis, sensor }) => {
    const alone = searchNear({ ...problem, sensors: [sensor] }, centre, fit.free).family;
    const lines = linesWith(alone.modelAt(fit.point), alone.setup);
    if (!lines) return [];
    const wider = searchNear(
      { ...problem, sensors: [...sensors, sensor], lines },
      centre,
      fit.free,
    );
    const regression = Regression.at(wider, fit, judged, redundancy).freeing(onMembers, scatter);
    return { axis, sensor, size: lines.floors[sensors.length], search: wider, regression };
  });
}

/** The gauge that singles out the most of the suspects, whichever is the true one. Of equals, that on the likeliest. */
export function gaugeToPart(
  situation: Situation,
  all: Suspect[],
): Pick<Change, 'sensor' | 'cured'> {
  const suspects = all.slice(0, MOST_TRIED);
  const rest = without(situation.outstanding, suspects[0].axis);
  const judged = suspects.map(({ axis }) => axis);
  const trials = withoutFaint(withGauges(situation, judged)).map(({ sensor, regression }) => {
    const leads = suspects.map(({ axis, value }) =>
      Math.min(
        ...without(judged, axis).map((other) => {
          // These sensors do not part the two, whatever the regression makes of them.
          const [before, after] = [situation.regression, regression].map((one) =>
            one.freeing([...rest, other]).precisionOf(axis),
          );
          return Math.max(0, after - before) * value ** 2;
        }),
      ),
    );
    const cured = judged.filter((_, i) => leads[i] > sureFrom(RULED_OUT));
    return { sensor, cured };
  });
  const [best] = trials.sort((a, b) => b.cured.length - a.cured.length);
  if (!best?.cured.length) return {};
  return { sensor: best.sensor, cured: best.cured.map((axis) => nameOf(situation, axis)) };
}

/** `hidden` are the axes of members in which a loss would not show. */
export function unseenIn(situation: Situation, hidden: number[]): Unseen {
  const { problem, regression: now, outstanding, fit, redundancy } = situation;
  const names = (axes: number[]): string[] =>
    axes.toSorted((a, b) => a - b).map((axis) => nameOf(situation, axis));
  // Those that the readings feel most are those that carry most.
  const judged = hidden
    .toSorted((a, b) => now.precisionOf(b) - now.precisionOf(a))
    .slice(0, MOST_TRIED);
  const trials = withGauges(situation, judged).map((trial) => {
    const given = trial.regression.freeing(outstanding);
    return { ...trial, likely: judged.filter((one) => seemsToShow(problem, given, one)) };
  });
  const shownBy = (
    { search, likely }: (typeof trials)[number],
    asked: number[] = likely,
  ): number[] =>
    asked.filter((axis) => likely.includes(axis)).filter(showsIn(problem, search, fit, redundancy));
  const own = trials.flatMap((trial) => shownBy(trial, [trial.axis]));
  const best = withoutFaint(trials).sort((a, b) => b.likely.length - a.likely.length)[0];
  const cured = best ? shownBy(best) : [];
  return {
    members: names(hidden),
    shownByOwn: names(own),
    ...(cured.length > 0 && { sensor: best.sensor, cured: names(cured) }),
  };
}
