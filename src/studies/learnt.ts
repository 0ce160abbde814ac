// What is learnt from a study's readings takes long to find, and is small. So it is plain data that
// travels with the study, and no other thread or analysis learns it again.

import type { ParameterName } from '../estimators/parameters';
import { bareStudy, type StudyInput } from '../scenario/files';
import type { Calibration } from './calibration';
import { caches, keyOf } from './execution/cache';
import type { Finding } from './location';
import type { MethodParameters } from './tuning/parameters';
import type { RecordingFit } from './tuning/recording';

export interface Tuning {
  /** Pinned and tuned alike. */
  parameters: MethodParameters;
  /** How each value that was not pinned was found. */
  tuned: Partial<Record<ParameterName, 'truth' | 'likelihood'>>;
  seconds: number;
}

export interface Learnt {
  /** The settings that it holds for. Any others ignore it. */
  settings: string;
  places?: Finding[];
  calibration?: Calibration;
  recording?: RecordingFit;
  /** In its place, where every estimator pins Qx. */
  noiseLevels?: number[];
  /** By what the estimator asked for, oldest first. */
  tunings: Record<string, Tuning>;
}

export interface LearntInput extends StudyInput {
  /** Whoever passes it on vouches that the files are the same. */
  learnt?: Learnt;
}

/** Enough studies that an undo finds its fit, and tunings that a slider finds its way back. */
const KEPT = { studies: 4, tunings: 64 };

const records = caches.stage(KEPT.studies, ({ scenario }: StudyInput): Learnt => ({
  settings: keyOf(scenario),
  tunings: {},
}));

export function absorb(own: Learnt, given?: Learnt): Learnt {
  if (given === own || given?.settings !== own.settings) return own;
  return Object.assign(own, given, { tunings: { ...own.tunings, ...given.tunings } });
}

/** This thread's record for the study, to be read and added to. It takes in what came with the input. */
export const learntOf = (input: LearntInput): Learnt =>
  absorb(records(bareStudy(input)), input.learnt);

export function keepTuning(learnt: Learnt, key: string, tuning: Tuning): Tuning {
  const recent = Object.entries(learnt.tunings).slice(1 - KEPT.tunings);
  learnt.tunings = { ...Object.fromEntries(recent), [key]: tuning };
  return tuning;
}
