// Fitted values that a structure is unlikely to have. They are said, and do not stop a fit.
import { listed } from '../../../messages';
import { dampingRatios } from '../../../structure/adjust';
import type { DampedStructure } from '../../../structure/structure';
import { type ModelAxis, type Role, valueOf } from '../../calibration/axes';
import type { Fit } from '../../calibration/search';
import { numbered, percent } from './calibration';

/** Added dampers seldom give a mode more. */
const MOST_DAMPING = 0.3;
/** Drawings give the mass to within this factor, and a rough guess the stiffness to within that. */
const LIKELY_FACTOR = { mass: 1.25, stiffness: 10 };
/** Within this share of its range from an end, a value is at that end. */
const AT_LIMIT = 1e-3;

/** The share of bending is rightly 0, and the damping's trend is judged by the ratios that it gives. */
const LIMITED: Partial<Record<Role, string>> = {
  stiffness: 'stiffness',
  mass: 'mass',
  damping: 'damping',
  modeDamping: 'damping of a mode',
  frequency: 'frequency of a mode',
  zone: 'stiffness of a storey',
  section: 'stiffness of a section',
  group: 'stiffness of a group',
  member: 'stiffness of a member',
  taper: 'taper',
  lag: 'lag',
};

const isBeyond = (factor: number, most: number): boolean => factor > most || factor < 1 / most;

/** Damping that the user believed in already is not the fit's doing. An earlier fit's is. */
function onDamping(believed: DampedStructure, ratios: number[]): string | false {
  const before = believed.structure.fit ? [] : dampingRatios(believed);
  const modes = ratios.flatMap((ratio, i) => {
    const given = before[i] ?? 0;
    return ratio > Math.max(MOST_DAMPING, 2 * given) || (ratio >= 1 && given < 1) ? i + 1 : [];
  });
  const most = Math.max(...modes.map((mode) => ratios[mode - 1]));
  return (
    modes.length > 0 &&
    `The fit gives ${numbered('mode', modes)} a damping of ${modes.length > 1 ? 'up to ' : ''}${percent(most)}, where a structure seldom has ${percent(MOST_DAMPING)}. Do not take that for a measurement, nor trust the motion in ${modes.length > 1 ? 'those modes' : 'that mode'}.`
  );
}

function onMass(factor: number): string | false {
  return (
    isBeyond(factor, LIKELY_FACTOR.mass) &&
    `The fit ${factor > 1 ? 'raises' : 'lowers'} the mass by ${percent(Math.abs(factor - 1))}, which is more than a mass is usually wrong by. Estimated forces change in proportion, so check the mass, and the scales of the force and the sensors.`
  );
}

function onStiffness(factor: number): string | false {
  return (
    isBeyond(factor, LIKELY_FACTOR.stiffness) &&
    `The fit ${factor > 1 ? 'multiplies' : 'divides'} the stiffness by ${+Math.max(factor, 1 / factor).toPrecision(2)}. Check the model's units, and the recording's time step.`
  );
}

function onLimits(axes: ModelAxis[], { point, free }: Fit): string | false {
  const names = free.flatMap((i) => {
    const { role, low, high } = axes[i];
    const room = Math.min(point[i] - low, high - point[i]);
    return (room < AT_LIMIT * (high - low) && LIMITED[role]) || [];
  });
  return (
    names.length > 0 &&
    `The fitted ${listed(new Set(names))} reached the limit of the search, so the readings may call for a value beyond it.`
  );
}

export function remarksOn(
  believed: DampedStructure,
  axes: ModelAxis[],
  fit: Fit,
  fitted: { dampingRatios: number[]; massFactor: number },
): string[] {
  return [
    onDamping(believed, fitted.dampingRatios),
    onMass(fitted.massFactor),
    onStiffness(Math.exp(valueOf(axes, fit.point, 'stiffness'))),
    onLimits(axes, fit),
  ].filter((remark) => remark !== false);
}
