// Which sensors of a panel are at fault. One is blamed only if most of the others agree without it.
import { range } from '../../linalg/vector';
import type { Comparison, Match } from './compare';
import type { Panel, Witnesses } from './panel';

export interface Blame extends Match {
  sensor: number;
  fault: 'dead' | 'reversed' | 'gain' | 'late' | 'inconsistent';
}

export interface Verdict {
  blamed: Blame[];
  /** Where they disagree and none can be blamed: the largest miss, or NaN if none can be predicted. */
  discord?: number;
}

/**
 * Misses, as shares of a reading. One that is `slight` needs no cause. Witnesses must agree to `fair`,
 * and a gain or a delay must leave no more. Only one that is `wild` is blamed with no cause found.
 */
const MISS = { slight: 0.1, notable: 0.25, fair: 0.35, wild: 0.6 };
/** A faulty sensor misses by this many times what the others do, and its cure gains as much. */
const CLEARLY = 1.8;
/**
 * The same, where a wrong model could give the fault: for one with no cause, and for a gain against the
 * fewest witnesses, which looks just like a wrong mode shape.
 */
const BEYOND_DOUBT = 3.5;
/** A gain or a delay explains nothing where the correlation stays below this. */
const ALIKE = 0.7;
/** A model that is a little off gives less than these: a share of a reading, and a delay in samples. */
const LEAST = { gain: 0.15, delay: 0.5 };
/** Witnesses show nothing unless this share of one's power can be predicted. */
const MOSTLY = 0.5;
/** A dead sensor has less than this share of the size that it should. */
const LIFELESS = 0.3;

interface Judged {
  witnesses: Witnesses;
  /** The largest miss among them. Infinite where not even one can be mostly predicted. */
  discord: number;
}

function judged(panel: Panel, sensors: number[]): Judged {
  const witnesses = panel.witnesses(sensors);
  const possible = sensors.map(witnesses.compare).filter(({ isPossible }) => isPossible);
  const misses = possible.map((one) => one.at(0, 1).miss);
  return {
    witnesses,
    discord: possible.some(({ covered }) => covered > MOSTLY) ? Math.max(...misses) : Infinity,
  };
}

/** The simplest cause that does about as well as a gain and a delay together, if there is a fault. */
function causeOf(
  comparison: Comparison,
  { discord, reach, areFewest }: { discord: number; reach: number; areFewest: boolean },
): Omit<Blame, 'sensor'> | undefined {
  const asRead = comparison.at(0, 1);
  if (!comparison.isPossible || asRead.miss < Math.max(MISS.slight, CLEARLY * discord))
    return undefined;
  const { upright, either } = comparison.bestDelays(reach);
  const matches = [comparison.at(0), comparison.at(upright, 1), comparison.at(either)].filter(
    ({ likeness, miss }) => likeness > ALIKE && miss < Math.min(MISS.fair, asRead.miss / CLEARLY),
  );
  const least = Math.min(...matches.map(({ miss }) => miss));
  const match = matches.find(({ miss }) => miss <= least + MISS.slight);
  if (match) {
    const fault =
      match.gain < 0 ? 'reversed' : Math.abs(match.delay) < LEAST.delay ? 'gain' : 'late';
    const isSlight =
      Math.abs(Math.log(match.gain)) < Math.max(LEAST.gain, areFewest ? BEYOND_DOUBT * discord : 0);
    return fault === 'gain' && isSlight ? undefined : { ...match, fault };
  }
  if (asRead.miss < Math.max(MISS.wild, BEYOND_DOUBT * discord)) return undefined;
  return { ...asRead, fault: comparison.size < LIFELESS ? 'dead' : 'inconsistent' };
}

/** `reach` is the longest delay that is sought, in samples. */
export function verdictOn(panel: Panel, count: number, loads: number, reach: number): Verdict {
  const whole = judged(panel, range(count));
  if (whole.discord <= MISS.slight) return { blamed: [] };
  // Those that remain must be most of the panel, and one more than the loads, or anything would agree.
  const fewest = Math.max(loads + 1, Math.floor(count / 2) + 1);
  for (let { sensors } = whole.witnesses; sensors.length > fewest;) {
    const [best, next] = sensors
      .map((_, i) => judged(panel, sensors.toSpliced(i, 1)))
      .sort((a, b) => a.discord - b.discord || 0);
    const { witnesses, discord } = best;
    ({ sensors } = witnesses);
    const standsAlone = next.discord > Math.max(MISS.slight, Math.sqrt(CLEARLY) * discord);
    if (discord > MISS.fair || !standsAlone) continue;
    const areFewest = sensors.length === loads + 1;
    const blamed = range(count)
      .filter((sensor) => !witnesses.sensors.includes(sensor))
      .flatMap((sensor) => {
        const cause = causeOf(witnesses.compare(sensor), { discord, reach, areFewest });
        return cause ? { sensor, ...cause } : [];
      });
    // If a sound sensor had to go too, the rest were picked for agreeing with a poor model.
    if (blamed.length === count - sensors.length) return { blamed };
  }
  if (whole.discord < MISS.notable) return { blamed: [] };
  return { blamed: [], discord: whole.discord < Infinity ? whole.discord : NaN };
}
