// The scenario as it is worked on. A stored one leaves much out, and this is the one place that fills it in.

import type { StructureSpec } from '../kinds';
import type { Path } from '../messages';
import type { CalibrationSpec } from './fields/calibration';
import { type Files, neededFiles, pinsQx, type StudyInput } from './files';
import type { DampingSpec, Load, Scenario, Sensor, Signal } from './schema';
import { statedNoise, withFrame } from './sensors';

/** Seconds, where neither the scenario nor a record says. */
const DEFAULT_DURATION = 25;

export interface ModelSpec {
  structure: StructureSpec;
  /** Left out, it is the file's, or what is usual for the kind. */
  damping?: DampingSpec;
}

export type Measurements = NonNullable<Scenario['measurements']>;

/** What a column is measured from. With no quiet stretch to be found, it is the mean. */
export type Zero = 'quiet stretch' | 'mean' | 'as recorded';

export const zeroOf = (removeMean?: boolean): Zero =>
  removeMean === undefined ? 'quiet stretch' : removeMean ? 'mean' : 'as recorded';

interface Shared {
  files: Files;
  /** The truth of a simulation, and the belief with measured data. */
  given: ModelSpec;
  /** What the estimators believe, where it is not `given`. `stiffness` is a factor. */
  mistaken?: ModelSpec & { stiffness: number; dampingField: Path };
  reduction: Pick<Scenario['model'], 'modes' | 'residualVectors'>;
  hold: Scenario['time']['hold'];
  /** Each accelerometer has its frame, and each sensor the noise level that is stated for it, if any. */
  sensors: Sensor[];
  calibration?: CalibrationSpec;
}

export interface Simulated extends Shared {
  measurements?: undefined;
  loads: (Load & { signal: Signal })[];
  step: number;
  /** Left out where the longest record decides it. */
  duration?: number;
  noise: Scenario['noise'];
}

export interface Measured extends Shared {
  measurements: Measurements & Required<Pick<Measurements, 'align'>> & { zero: Zero };
  loads: Load[];
  pinsQx: boolean;
}

export type Setup = Simulated | Measured;

function mistakeIn({ structure, damping, model }: Scenario): Shared['mistaken'] {
  if (!model.structure && !model.damping && !model.stiffnessError) return undefined;
  return {
    structure: model.structure ?? structure,
    damping: model.damping ?? damping,
    stiffness: 1 + (model.stiffnessError ?? 0) / 100,
    dampingField: model.damping ? ['model', 'damping'] : ['damping'],
  };
}

/** A fingerprint is of the stored scenario, and must never be taken of this. */
export function setupOf(input: StudyInput): Setup {
  const { structure, damping, model, loads, sensors, time, noise, measurements, calibration } =
    input.scenario;
  const shared = {
    files: neededFiles(input),
    given: { structure, damping },
    mistaken: mistakeIn(input.scenario),
    reduction: { modes: model.modes, residualVectors: model.residualVectors },
    hold: time.hold,
    sensors: sensors.map((sensor) => ({ ...withFrame(sensor), noise: statedNoise(sensor, noise) })),
    calibration,
  };
  if (measurements) {
    const { align = 'clocks', removeMean } = measurements;
    return {
      ...shared,
      loads,
      pinsQx: pinsQx(input.scenario),
      measurements: { ...measurements, align, zero: zeroOf(removeMean) },
    };
  }
  const isRecorded = loads.some(({ signal }) => signal?.kind === 'record');
  const duration = time.duration ?? (isRecorded ? undefined : DEFAULT_DURATION);
  return { ...shared, loads: loads as Simulated['loads'], step: time.step, duration, noise };
}

/** Of a list with an entry for each sensor, those that the estimators are given. */
export const withoutHeldOut = <Item>({ sensors }: Setup, list: Item[]): Item[] =>
  list.filter((_, i) => !sensors[i].holdOut);

export const locates = ({ loads }: Pick<Setup, 'loads'>): boolean =>
  loads.some(({ locate }) => locate);
