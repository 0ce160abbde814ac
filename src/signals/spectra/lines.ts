// The readings as spectral lines: only those within the band that stand above the noise.
import { fail } from '../../errors';
import { at, column, generate, type Matrix } from '../../linalg/matrix';
import { range, rms } from '../../linalg/vector';
import { type Band, bridged } from '../band-pass';
import { present } from '../statistics';
import { exactTransform } from './transform';

/** What a model is fitted to. NaN marks a missing sample. */
export interface Readings {
  step: number;
  /** A column for each sensor. */
  y: Matrix;
  /** The standard deviation of each sensor's noise, where it is known. */
  noiseLevels: (number | undefined)[];
  /** A column for each load, on the rows of y. Left out where the loads are unknown. */
  loads?: Matrix;
  band?: Band;
}

/**
 * A complex matrix here has two rows for each line: the real parts, then the imaginary ones.
 * Neighbouring lines form a group, within which the misfit is taken to be white.
 */
export interface SpectralLines {
  step: number;
  /** ωΔt of each line. */
  angles: Float64Array;
  groupSize: number;
  /** A column for each sensor, scaled so that its least noise has unit variance. */
  y: Matrix;
  /** That least noise, in the sensor's unit. */
  floors: number[];
  /** Whether every sensor's noise is known, so that the least noise is all of it. */
  noiseIsKnown: boolean;
  loads?: Matrix;
}

/** A sensor whose noise is not known has at least this share of its RMS. */
const LEAST_NOISE = 0.005;
/** A group is kept if some sensor's power there is this many times its least noise's. */
const AUDIBLE = 3;
/** Lines × sensors. A record that would give more is fitted over its liveliest stretch. */
const MOST_VALUES = 20_000;
const LONGEST_STRETCH = 2 ** 16;
/** A gap of up to this many samples is bridged. A longer one ends the stretch. */
const LONGEST_BRIDGE = 3;
const GROUP = { fewest: 8, most: 16, wanted: 20 };

/** Whether each row lies in a gap that is too long to bridge. */
export function brokenRows(columns: Float64Array[]): Uint8Array {
  const broken = new Uint8Array(columns[0].length);
  for (const values of columns) {
    for (let k = 0, missing = 0; k < values.length; k++) {
      missing = Number.isNaN(values[k]) ? missing + 1 : 0;
      if (missing > LONGEST_BRIDGE) broken.fill(1, k - LONGEST_BRIDGE, k + 1);
    }
  }
  return broken;
}

/** The unbroken rows, at most `longest` of them, that hold the most of the sensors' energy. */
export function liveliest(
  sensors: Float64Array[],
  broken: Uint8Array,
  longest: number,
): [number, number] {
  const sizes = sensors.map((values) => rms(present(values)));
  const energyAt = (k: number): number =>
    sensors.reduce((total, values, j) => total + ((values[k] / sizes[j]) ** 2 || 0), 0);
  let [most, stretch]: [number, [number, number]] = [0, [0, 0]];
  for (let k = 0, first = 0, energy = 0; k < broken.length; k++) {
    if (broken[k]) [first, energy] = [k + 1, 0];
    else energy += energyAt(k) - (k - first >= longest ? energyAt(first++) : 0);
    if (energy >= most && k >= first) [most, stretch] = [energy, [first, k + 1]];
  }
  return stretch;
}

function linesOver(
  readings: Readings,
  columns: Float64Array[],
  [from, to]: number[],
): SpectralLines {
  const { step, y, band: [low, high] = [0, Infinity] } = readings;
  const count = to - from;
  const stretches = columns.map((values) => bridged(values.subarray(from, to)));
  const floors = readings.noiseLevels.map((level, j) => level ?? LEAST_NOISE * rms(stretches[j]));
  const spectra = stretches.map((values, j) =>
    exactTransform(values).map((value) => (value * Math.sqrt(2 / count)) / (floors[j] ?? 1)),
  );
  const inBand = range(Math.max(0, Math.ceil(count / 2) - 1), 1).filter(
    (line) => line >= low * count * step && line <= high * count * step,
  );
  const groupSize = Math.max(
    GROUP.fewest,
    Math.min(GROUP.most, Math.floor(inBand.length / GROUP.wanted)),
  );
  const isAudible = (first: number): boolean =>
    range(y.cols).some(
      (j) => rms(spectra[j].subarray(2 * first, 2 * (first + groupSize))) ** 2 > AUDIBLE,
    );
  const kept = range(Math.floor(inBand.length / groupSize))
    .map((group) => inBand[group * groupSize])
    .filter(isAudible)
    .flatMap((first) => range(groupSize, first));
  const gathered = (first: number, cols: number): Matrix =>
    generate(2 * kept.length, cols, (i, j) => spectra[first + j][2 * kept[i >> 1] + (i & 1)]);
  return {
    step,
    angles: Float64Array.from(kept, (line) => (2 * Math.PI * line) / count),
    groupSize,
    y: gathered(0, y.cols),
    floors,
    noiseIsKnown: !readings.noiseLevels.includes(undefined),
    loads: readings.loads && gathered(y.cols, readings.loads.cols),
  };
}

export function linesOf(readings: Readings): SpectralLines {
  const { y, loads } = readings;
  const columns = [y, loads].flatMap((of) => (of ? range(of.cols).map((j) => column(of, j)) : []));
  const broken = brokenRows(columns);
  for (let longest = LONGEST_STRETCH; ;) {
    const stretch = liveliest(columns.slice(0, y.cols), broken, longest);
    if (stretch[1] - stretch[0] < 4 * GROUP.fewest) {
      fail(
        ['calibration'],
        `it needs at least ${4 * GROUP.fewest} samples in a row with no long gap in any column.`,
        'Lengthen the record, or remove the sensor with the gaps.',
      );
    }
    const lines = linesOver(readings, columns, stretch);
    const excess = (lines.angles.length * y.cols) / MOST_VALUES;
    if (excess <= 1.1) return lines;
    longest = Math.floor((stretch[1] - stretch[0]) / excess);
  }
}

/** Lines closer than this share of their frequency add little to a first, rough search. */
const ROUGH_SPACING = 0.015;

/** Fewer lines, spread evenly in the logarithm of their frequency. The misfit is exact on any of them. */
export function thinned(lines: SpectralLines): SpectralLines {
  const { angles, y, loads } = lines;
  const spread: number[] = [];
  angles.forEach((angle, line) => {
    if (!(angle < angles[spread.at(-1) ?? -1] * (1 + ROUGH_SPACING))) spread.push(line);
  });
  const kept = spread.slice(0, spread.length - (spread.length % GROUP.fewest));
  if (kept.length < (GROUP.wanted * GROUP.fewest) / 2) return lines;
  const picked = (of: Matrix): Matrix =>
    generate(2 * kept.length, of.cols, (i, j) => at(of, 2 * kept[i >> 1] + (i & 1), j));
  return {
    ...lines,
    angles: Float64Array.from(kept, (line) => angles[line]),
    groupSize: GROUP.fewest,
    y: picked(y),
    loads: loads && picked(loads),
  };
}
