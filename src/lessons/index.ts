import challenge from './built-in/challenge.json';
import damagedStorey from './built-in/damaged-storey.json';
import drift from './built-in/drift.json';
import farSensors from './built-in/far-sensors.json';
import memberForce from './built-in/member-force.json';
import singleMass from './built-in/single-mass.json';
import truncation from './built-in/truncation.json';
import twoLoads from './built-in/two-loads.json';
import unmeasuredForce from './built-in/unmeasured-force.json';
import virtualGauge from './built-in/virtual-gauge.json';
import waiting from './built-in/waiting.json';
import whereHit from './built-in/where-hit.json';
import wrongModel from './built-in/wrong-model.json';
import { parseLesson } from './parse';
import type { Lesson } from './schema';

export { type Check, checkLesson, type Reading } from './check';
export type { Observation } from './measures';
export { isLessonDocument, parseLesson, solved, withFields } from './parse';
export type { Claim, Lesson } from './schema';

/** In the order in which they are taught. */
export const LESSONS: readonly Lesson[] = [
  singleMass,
  unmeasuredForce,
  waiting,
  farSensors,
  drift,
  truncation,
  wrongModel,
  twoLoads,
  whereHit,
  damagedStorey,
  virtualGauge,
  memberForce,
  challenge,
].map(parseLesson);
