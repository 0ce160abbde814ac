// What the page draws of a model against the readings, before and after it is fitted.
import { column } from '../../../linalg/matrix';
import { peak } from '../../../linalg/vector';
import { sensorLabel } from '../../../scenario/sensors';
import { powerSpectrum } from '../../../signals/spectra/power';
import { hertzOf } from '../../../structure/dynamics';
import { membersIn } from '../../../structure/parts';
import { indexOfName } from '../../../structure/wireframe';
import { seriesFactor } from '../../calibration/series';
import type { CalibrationSummary } from '../../calibration/summary';
import { type ModelCheck, modelCheckOf } from '../../scoring/model-check';
import type { PreparedStudy } from '../../study';
import { calibratedModelText } from '../calibration';

/** The true stiffness over the believed one: of a group of storeys in series, and of each of them. */
export interface TrueFactors {
  together: number;
  each: number[];
}

export interface CalibrationView {
  summary?: CalibrationSummary;
  /** How the fit fared, and any remarks on the model in use, which may be a saved one. */
  findings: string[];
  check?: ModelCheck;
  /** Of the believed model, in Hz. */
  frequencies: number[];
  /** Of the readings that a fit is made to, each as a share of its own peak. */
  spectra: { sensor: string; hertz: Float64Array; power: Float64Array }[];
  /** The highest frequency worth showing. */
  highest: number;
  /** In a simulated frame, for each of the summary's groups. */
  trueFactors?: TrueFactors[];
  /** In a simulated framework, for each of the summary's parts whose members all share one. */
  trueParts?: (number | undefined)[];
  /** The model in use, as a file, once a fit has been applied. */
  model?: string;
  /** The loads, from 0, that the study's own recording lacks. */
  unrecorded: number[];
}

const MOST_SPECTRA = 5;
/** The chart ends where every spectrum has fallen below this share of its peak for good. */
const FAINT = 0.01;

function trueFactorsOf({ truth, calibration }: PreparedStudy): TrueFactors[] | undefined {
  const actual = truth?.model.structure.adapter.storeys?.stiffness;
  const fitted = calibration?.fitted.structure.adapter.storeys?.stiffness;
  if (!calibration || !actual || !fitted) return undefined;
  const { stiffness, groups } = calibration.summary;
  return groups.map(({ storeys }) => {
    const believed = storeys.map((storey) => fitted[storey - 1] / stiffness[storey - 1].factor);
    const each = storeys.map((storey, i) => actual[storey - 1] / believed[i]);
    return { together: seriesFactor(believed, each), each };
  });
}

/** Factors within this share of each other are the same. */
const SAME = 1e-6;

function truePartsOf({ truth, calibration }: PreparedStudy): CalibrationView['trueParts'] {
  const actual = truth?.model.structure.adapter.members;
  const believed = calibration?.believed.structure.adapter.members;
  if (!actual || !believed) return undefined;
  return calibration.summary.parts?.map((part) => {
    const factors = membersIn(believed, part).map((i) => {
      const own = indexOfName(actual.list, believed.list[i].name);
      return own < 0 ? NaN : actual.rigidityOf(own) / believed.rigidityOf(i);
    });
    return factors.every((one) => Math.abs(one / factors[0] - 1) < SAME) ? factors[0] : undefined;
  });
}

export function calibrationView(study: PreparedStudy): CalibrationView {
  const { calibration, model, sensors, setup } = study;
  const { y, step } = calibration?.readings ?? { y: study.problem.y, step: study.step };
  const spectra = sensors.slice(0, MOST_SPECTRA).map((sensor, j) => {
    const { hertz, density } = powerSpectrum(column(y, j), step);
    const largest = peak(density);
    return { sensor: sensorLabel(sensor), hertz, power: density.map((value) => value / largest) };
  });
  const lively = spectra.map(
    ({ hertz, power }) => hertz[power.findLastIndex((value) => value > FAINT)] ?? 0,
  );
  const believed = model.eigenvalues.subarray(0, model.modeCount);
  return {
    summary: calibration?.summary,
    findings: [
      ...new Set([
        ...(calibration?.summary.reasons ?? []),
        ...(study.structure.fit?.remarks ?? []),
      ]),
    ],
    check: modelCheckOf(study),
    frequencies: calibration?.summary.frequencies.before ?? Array.from(believed, hertzOf),
    spectra,
    highest: Math.min(0.5 / step, setup.measurements?.band?.[1] ?? 1.5 * Math.max(...lively)),
    trueFactors: trueFactorsOf(study),
    trueParts: truePartsOf(study),
    model: calibration?.summary.applied ? calibratedModelText(study) : undefined,
    unrecorded: study.recordings?.loads.flatMap((values, j) => (values ? [] : j)) ?? [],
  };
}
