// The strain gauge that would tell what these sensors cannot.
import { leastBy } from '../../../linalg/vector';
import type { Sensor } from '../../../scenario/schema';
import { hasSlot } from '../../../scenario/sensors';
import { membersIn, type Part } from '../../../structure/parts';
import { withSensor } from '../added-sensor';
import { type PartsProblem, searchNear } from './centre';
import type { Change, Unseen } from './found';
import { Regression } from './regression';
import { thresholdOf, type Trial } from './selection';
import { RULED_OUT, type Standing, type Suspect, without } from './suspects';

/** The loss that a layout is asked to show. */
export const TEST_LOSS = 0.3;
/** A result that is expected this many deviations beyond its threshold is all but sure. */
const MARGIN = 2;
/** Gauges that are tried, and parts on which each is judged. */
const MOST_TRIED = 32;
const MOST_TRIED_ON_MANY = 6;

/** A gauge that reads under this share of what another does would be lost in a real instrument's noise. */
const FAINT = 0.1;

const isSure = (expected: number, threshold: number): boolean =>
  Math.sqrt(expected) > Math.sqrt(threshold) + MARGIN;

export const wouldShow = (problem: PartsProblem, given: Regression, axis: number): boolean =>
  isSure(given.precisionOf(axis) * Math.log(1 - TEST_LOSS) ** 2, thresholdOf(problem, axis));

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
  const linesWith = withSensor(search, fit);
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
    return { axis, sensor, size: lines.floors[sensors.length], regression };
  });
}

/** The gauge that singles out the most of the suspects, whichever of them is the true one. */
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
    const cured = judged.filter((_, i) => isSure(leads[i], RULED_OUT));
    return { sensor, cured, lead: Math.min(...leads) };
  });
  const [best] = trials.sort((a, b) => b.cured.length - a.cured.length || b.lead - a.lead);
  if (!best?.cured.length) return {};
  return { sensor: best.sensor, cured: best.cured.map((axis) => nameOf(situation, axis)) };
}

/** `hidden` are the axes of members in which a loss would not show. */
export function unseenIn(situation: Situation, hidden: number[]): Unseen {
  const { problem, regression: now, outstanding } = situation;
  const names = (axes: number[]): string[] =>
    axes.toSorted((a, b) => a - b).map((axis) => nameOf(situation, axis));
  // Those that the readings feel most are those that carry most.
  const judged = hidden
    .toSorted((a, b) => now.precisionOf(b) - now.precisionOf(a))
    .slice(0, MOST_TRIED);
  const trials = withGauges(situation, judged).map((trial) => {
    const given = trial.regression.freeing(outstanding);
    return { ...trial, shown: judged.filter((one) => wouldShow(problem, given, one)) };
  });
  const own = trials.flatMap(({ axis, shown }) => (shown.includes(axis) ? axis : []));
  const best =
    trials.length > 0 ? leastBy(withoutFaint(trials), ({ shown }) => -shown.length) : undefined;
  return {
    members: names(hidden),
    shownByOwn: names(own),
    ...(best?.shown.length && { sensor: best.sensor, cured: names(best.shown) }),
  };
}
