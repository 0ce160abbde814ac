// What the lab's worker tells the page while a call is under way.
import type { Message } from '../src/messages';
import type { Scenario } from '../src/scenario/schema';
import type { Cause } from '../src/studies/analyses/cause';
import type { Diagnosis } from '../src/studies/diagnosis';
import type { Outline } from '../src/studies/present/views/outline';
import type { ErrorShares } from '../src/studies/present/views/ranking';
import type { Focus, Track } from '../src/studies/present/views/signals';
import type { Sway } from '../src/studies/present/views/sway';
import type { TrackView } from '../src/studies/present/views/tracks';
import type { Refused, Score } from '../src/studies/run/estimator';
import type { ModelCheck } from '../src/studies/scoring/model-check';
import type { OutputResult } from '../src/studies/scoring/outputs';
import type { SensorFinding } from '../src/studies/sensor-check/finding';
import type { PreparedStudy } from '../src/studies/study';

/** What the page wants to draw. The point defaults to the one that moves most, and the zoom is the view's. */
export interface Showing extends Omit<Focus, 'site' | 'output'> {
  point?: number;
  /** From 1. */
  output?: number;
  /** The label of the estimator to draw in front. It defaults to the best. */
  front?: string;
  view?: TrackView;
  sway: boolean;
}

/** A study's results so far. It agrees with itself, whatever has been edited since. */
export interface Snapshot {
  scenario: Scenario;
  layout: Diagnosis;
  /** Null for an estimator that is still to come. */
  results: (Score | Refused | null)[];
  shares: (ErrorShares | undefined)[];
  /** Why the failing method failed, where a test has found that. */
  cause?: Cause;
  /** Each estimator's results for the scenario's outputs. */
  outputs: (OutputResult[] | undefined)[];
  /** Whether each result is a first look, which will be replaced. */
  provisional: boolean[];
  /** The index of the estimator that is drawn in front. */
  front?: number;
  /** The time of the first row, in seconds. */
  start: number;
  step: number;
  rows: number;
  noiseLevels: number[];
  notes: Message[];
  modelCheck?: ModelCheck;
  sensorCheck?: SensorFinding[];
  locations: PreparedStudy['locations'];
  focus: Focus;
  view?: TrackView;
  tracks: Track[];
  sway?: Sway;
}

export interface TaskProgress {
  task: Message;
  /** Left out where it is not known. */
  fraction?: number;
}

export type LabEvent =
  | ({ kind: 'progress' } & TaskProgress)
  | { kind: 'outline'; outline: Outline }
  | { kind: 'layout'; layout: Diagnosis }
  | { kind: 'snapshot'; snapshot: Snapshot }
  /** An analysis's result so far. */
  | { kind: 'partial'; value: unknown };

export type Emit = (event: LabEvent) => void;
