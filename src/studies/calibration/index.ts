// Fits a model to the readings. docs/calibration.md describes the method.
import type { Progress } from '../../estimators/system';
import { LIMITS } from '../../limits';
import { diagonal, type Matrix } from '../../linalg/matrix';
import type { FitRecord } from '../../structure/fit-record';
import { isGround } from '../../structure/site';
import type { DampedStructure } from '../../structure/structure';
import { INAUDIBLE, UNWEIGHED, verdictReason } from '../present/sentences/calibration';
import { remarksOn } from '../present/sentences/fit-remarks';
import { partsReasons } from '../present/sentences/parts';
import { groupsReason, undeterminedReason, weakenedReasons } from '../present/sentences/storeys';
import { type ModelAxis, modelMaker, storeysIn, valueOf } from './axes';
import { groupsOf } from './groups';
import { fitFramework, otherExplanations } from './parts';
import { partsSummary } from './parts/summary';
import { clearOfJumps, covarianceOf, determinedCount, redundancyOf, variantsOf } from './posterior';
import { type CalibrationProblem, type Family, familyOf } from './problem';
import { excessOf, recoveryError, unexplainedShare } from './recovery';
import { bestReversal } from './reversal';
import { type Fit, Search } from './search';
import { bestFit } from './stages';
import { type CalibrationSummary, fittedValues } from './summary';
import { undeterminedIn } from './undetermined';
import { variationsOf } from './variations';
import { type Evidence, LARGEST_EXCESS, SUSPECT_SHARE, verdictOn, withWeakened } from './verdict';

interface ModelChange {
  axes: readonly ModelAxis[];
  point: number[];
  /** In seconds, beyond the believed model's own. */
  lag: number;
}

/** Plain data, which can cross to another thread. */
export interface Calibration {
  summary: CalibrationSummary;
  /** What makes the fitted model from the believed one. Left out, they are the same. */
  change?: ModelChange;
  /** Of a fit that is applied. */
  record?: Omit<FitRecord, 'channels'>;
}

type Untimed = Omit<Calibration, 'summary'> & { summary: Omit<CalibrationSummary, 'seconds'> };

/** Evaluations for each axis after which the progress shows about two thirds. */
const USUAL_EVALUATIONS = 25;

export function changedModel(believed: DampedStructure, change?: ModelChange): DampedStructure {
  if (!change) return believed;
  const { structure, damping } = modelMaker(believed, change.axes)(change.point);
  const sensorLag = (believed.structure.sensorLag ?? 0) + change.lag;
  return { structure: sensorLag === 0 ? structure : { ...structure, sensorLag }, damping };
}

/** `whole` holds the believed model exactly, and `search` the fitted one. */
function evidenceFor(whole: Search, search: Search, fit: Fit, covariance: Matrix): Evidence {
  const { axes, lines } = search.family;
  const points = [whole.family.axes.map(() => 0), fit.point];
  const [before, after] = [whole, search].map(({ misfitAt, family: { candidateAt } }, i) => {
    const [point, misfit] = [points[i], misfitAt(points[i])];
    const loadError = lines.loads
      ? recoveryError(candidateAt(point), misfit, lines, lines.loads)
      : 0;
    return { misfit, loadError, unexplained: unexplainedShare(misfit, lines) };
  });
  return {
    gain: before.misfit.cost - fit.cost,
    determined: determinedCount(axes, fit, covariance),
    excess: excessOf(after.misfit, lines.noiseIsKnown),
    unexplained: { before: before.unexplained, after: after.unexplained },
    loadError: lines.loads && { before: before.loadError, after: after.loadError },
    reversal: after.unexplained > SUSPECT_SHARE ? bestReversal(whole) : undefined,
  };
}

/** With nothing to fit to, every parameter keeps its prior. */
function unfitted(problem: CalibrationProblem, family: Family): Untimed {
  const { believed } = problem;
  const fit = { point: family.axes.map(() => 0), cost: 0, free: [] };
  const covariance = diagonal(family.axes.map(({ deviation }) => deviation ** 2));
  const values = fittedValues(problem, believed, { family, fit, covariance });
  const unexplained = { before: 1, after: 1 };
  const storeys = {
    groups: groupsOf(problem, family.axes, fit, covariance),
    weakened: [],
    singledOut: [],
  };
  return { summary: { applied: false, reasons: [INAUDIBLE], ...values, ...storeys, unexplained } };
}

function fittedBy(whole: Search, problem: CalibrationProblem): Untimed {
  const { believed, readings, loads } = problem;
  const { members } = believed.structure.adapter;
  const framework = members && fitFramework(problem, members, whole);
  const { search, fit } = framework ?? { search: whole, fit: bestFit(whole) };
  const { family } = search;
  const redundancy = redundancyOf(search.misfitAt(fit.point), family.lines);
  const covariance = covarianceOf(search, fit, redundancy);
  const change = { axes: family.axes, point: fit.point, lag: family.lagAt(fit.point) };
  const fitted = changedModel(believed, change);
  const evidence = evidenceFor(whole, search, fit, covariance);
  const verdict = verdictOn(evidence);
  const [applied, reason] = [verdict === 'applied', verdictReason(verdict, evidence)];
  const values = fittedValues(problem, fitted, { family, fit, covariance });
  const { unexplained, loadError } = evidence;
  const groups =
    storeysIn(believed.structure) > 0
      ? groupsOf(problem, family.axes, fit, clearOfJumps(search, fit, redundancy, covariance))
      : [];
  const storeys = applied
    ? withWeakened(groups, values.stiffness)
    : { groups, weakened: [], singledOut: [] };
  const summary = { applied, reasons: [reason], ...values, ...storeys, unexplained, loadError };
  // Such a fit says nothing of the structure, however much it gains.
  if (verdict === 'reversed' || verdict === 'unexplained') return { summary, change };

  const { axes } = family;
  const massFactor =
    (believed.structure.fit?.massFactor ?? 1) * Math.exp(valueOf(axes, fit.point, 'mass'));
  const remarks = remarksOn(believed, axes, fit, { ...values, massFactor });
  const undetermined = undeterminedIn(problem, search, fit, covariance);
  const parts =
    framework && verdict !== 'wrongForm' && verdict !== 'worse'
      ? partsSummary(framework, applied)
      : undefined;
  const reasons = [
    reason,
    ...remarks,
    ...weakenedReasons(storeys.groups),
    ...(parts ? partsReasons(parts, evidence.excess > LARGEST_EXCESS) : []),
    groupsReason(groups),
    undetermined && undeterminedReason(undetermined, groups),
    !readings.loads && !loads.some(isGround) && UNWEIGHED,
  ].filter((sentence) => typeof sentence === 'string');
  const found = { summary: { ...summary, reasons, undetermined, ...parts }, change };
  if (!applied) return found;
  const modelAt = modelMaker(believed, axes);
  const others = framework ? otherExplanations(framework).slice(0, LIMITS.variations / 2) : [];
  const variations = variationsOf(axes, modelAt, fit.point, [
    ...variantsOf(axes, fit, covariance, LIMITS.variations - others.length),
    ...others,
  ]);
  return { ...found, record: { variations, remarks, massFactor } };
}

export function calibrate(problem: CalibrationProblem, progress?: Progress): Calibration {
  const start = performance.now();
  const family = familyOf(problem);
  let evaluations = 0;
  const onEvaluation = (): void =>
    progress?.(1 - Math.exp(-++evaluations / (USUAL_EVALUATIONS * family.axes.length)));
  const found =
    family.lines.angles.length > 0
      ? fittedBy(new Search(family, onEvaluation), problem)
      : unfitted(problem, family);
  return { ...found, summary: { ...found.summary, seconds: (performance.now() - start) / 1000 } };
}
