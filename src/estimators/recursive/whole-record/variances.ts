// (E34): a steady covariance, and a transient at each end of the record.
import {
  addCongruence,
  columns,
  copied,
  diagonalEntry,
  product,
  rows,
  transposed,
  upsideDown,
} from '../../../linalg/blocks';
import type { Matrix } from '../../../linalg/matrix';
import type { Block, Workspace } from '../../../linalg/workspace';
import { BAND_ROWS } from '../filter';
import type { VarianceLog } from '../variance-log';
import type { Start } from './start';
import { advanceBy, type SteadyFilter } from './steady-filter';

/** One end's effect: `first` at that end, and `first` · Mᵏ at k rows from it. */
interface Transient {
  first: Block;
  /** M, M², M⁴, … */
  powers: Block[];
}

interface Terms {
  ws: Workspace;
  memory: number;
  information: Block;
  /** Z − Z E Λ Eᵀ Z */
  steady: Block;
  /** U, and the first term of D. */
  end: Transient;
  start: Transient;
  /** Σ, and Λ Φ^τ unless that has died away. */
  startCovariance: Block;
  endToStart?: Block;
}

function termsOf(filter: SteadyFilter, start: Start, count: number): Terms {
  const { gain, powers, memory, information, fromState } = filter;
  const { ws, n, Z } = gain;
  const backwards = powers.map((power) => transposed(ws, power));
  const U = columns(Z, 0, n);
  const steady = copied(ws, Z);
  addCongruence(ws, steady, U, information, -1);
  // (E − L C) A − Z E Λ Φ
  const D = transposed(ws, fromState);
  ws.multiply(D, product(ws, U, information), copied(ws, rows(D, 0, n)), -1, true);
  return {
    ws,
    memory,
    information,
    steady,
    end: { first: U, powers },
    start: { first: D, powers: backwards },
    startCovariance: start.covariance,
    endToStart:
      count < memory ? product(ws, information, transposed(ws, start.acrossRecord)) : undefined,
  };
}

/** `count` rows of one load's transient, from `distance` rows after its end. */
function bandOf(
  ws: Workspace,
  { first, powers }: Transient,
  load: Block,
  distance: number,
  count: number,
): Block {
  const band = ws.allocate(count, first.cols);
  ws.multiplyTransposed(band, load, first);
  advanceBy(ws, rows(band, 0, 1), powers, distance);
  if (powers.length > 0) ws.recur(band, powers[0]);
  return band;
}

function logLoad(terms: Terms, Z: Block, log: VarianceLog, load: number): void {
  const { ws, memory, endToStart } = terms;
  const { filtered, reduction, count: loads } = log;
  log.project(Z);
  const before = diagonalEntry(ws, log.form, load);
  log.project(terms.steady);
  const after = diagonalEntry(ws, log.form, load);
  const reader = columns(log.readLoads, load, 1);

  /** Adds to the variance at each of a band's rows its quadratic form in `weight`. */
  const addForms = (first: number, band: Block, weight: Block): void => {
    const weighted = product(ws, band, weight);
    const { heap } = ws;
    for (let i = 0; i < band.rows; i++) {
      const left = band.offset + i * band.stride;
      const right = weighted.offset + i * weighted.stride;
      let form = 0;
      for (let j = 0; j < band.cols; j++) form += heap[left + j] * heap[right + j];
      reduction.data[(first + i) * loads + load] -= form;
    }
  };
  for (let k = 0; k < filtered.rows; k += BAND_ROWS) {
    const count = Math.min(BAND_ROWS, filtered.rows - k);
    const later = filtered.rows - k - count;
    for (let i = k * loads + load; i < (k + count) * loads; i += loads) {
      filtered.data[i] = before;
      reduction.data[i] = before - after;
    }
    ws.scoped(() => {
      const U = later < memory && upsideDown(bandOf(ws, terms.end, reader, later, count));
      if (U) addForms(k, U, terms.information);
      if (k >= memory) return;
      const D = bandOf(ws, terms.start, reader, k, count);
      if (U && endToStart) ws.multiply(D, U, endToStart, 1, true);
      addForms(k, D, terms.startCovariance);
    });
  }
}

/** A transient at ascending distances from its end, until it has died away. */
function sampled(
  { ws, memory }: Terms,
  { first, powers }: Transient,
  distances: number[],
): Matrix[] {
  return ws.scoped(() => {
    const [value, leap] = [copied(ws, first), ws.allocate(first.cols, first.cols)];
    let [reached, leapLength] = [0, NaN];
    return distances
      .filter((distance) => distance < memory)
      .map((distance, i) => {
        const gap = distance - reached;
        // The same gap comes many times over in the middle of the grid.
        if (gap !== leapLength && distances[i + 2] === distance + 2 * gap) {
          ws.clear(leap);
          ws.addToDiagonal(leap, 1);
          advanceBy(ws, leap, powers, (leapLength = gap));
        }
        if (gap === leapLength) advanceBy(ws, value, [leap], 1);
        else advanceBy(ws, value, powers, gap);
        reached = distance;
        return ws.read(value);
      });
  });
}

function logCovariances(terms: Terms, log: VarianceLog): void {
  const { ws, endToStart } = terms;
  const grid = [...log.grid];
  const fromStart = sampled(terms, terms.start, grid);
  const fromEnd = sampled(terms, terms.end, grid.map((k) => log.filtered.rows - 1 - k).reverse());
  grid.forEach((k, i) =>
    ws.scoped(() => {
      const covariance = copied(ws, terms.steady);
      const [U, D] = [fromEnd.at(grid.length - 1 - i), fromStart.at(i)].map((a) => a && ws.load(a));
      if (U) addCongruence(ws, covariance, U, terms.information);
      if (U && D && endToStart) ws.multiply(D, U, endToStart, 1, true);
      if (D) addCongruence(ws, covariance, D, terms.startCovariance);
      log.covariances.set(k, ws.read(covariance));
    }),
  );
}

export function logVariances(filter: SteadyFilter, start: Start, log: VarianceLog): void {
  const terms = termsOf(filter, start, log.filtered.rows);
  for (let load = 0; load < log.count; load++) logLoad(terms, filter.gain.Z, log, load);
  logCovariances(terms, log);
}
