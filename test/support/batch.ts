import { Matrix as Dense, determinant, inverse, pseudoInverse } from 'ml-matrix';
import { dynamicsAt } from '../../src/estimators/system';
import { at, fromRows, toRows } from '../../src/linalg/matrix';

const dense = (a) => Dense.from1DArray(a.rows, a.cols, a.data);

function processNoiseAt({ Q, varyingNoise }, k) {
  const total = dense(Q);
  varyingNoise?.factors.forEach((F, j) => {
    total.add(
      dense(F)
        .mmul(dense(F).transpose())
        .mul(at(varyingNoise.scales, k, j)),
    );
  });
  return total;
}

/** Rows 0 to last of y, and [x; p] at row k, written on all the noises and all the loads at once. */
function unrolled(system, y, k, last) {
  const { Q, R, S, P0, x0 } = system;
  const [n, d, m] = [Q.rows, R.rows, dynamicsAt(system.dynamics, 0).G.cols];
  const noises = n + (last + 1) * (n + d);
  // Columns: the initial error, then w and v for each row, then each row's loads, then a constant.
  const width = noises + (last + 1) * m + 1;
  const pick = (count, first) => Dense.zeros(count, width).setSubMatrix(Dense.eye(count), 0, first);
  const covariance = Dense.zeros(noises, noises);
  if (P0) covariance.setSubMatrix(dense(P0), 0, 0);

  let x = pick(n, 0);
  if (x0) x.setColumn(width - 1, Array.from(x0));
  const [measured, values] = [[], []];
  let target;
  for (let i = 0; i <= last; i++) {
    const { A, G, C, H } = dynamicsAt(system.dynamics, i);
    const w = n + i * (n + d);
    covariance.setSubMatrix(processNoiseAt(system, i), w, w).setSubMatrix(dense(R), w + n, w + n);
    if (S) covariance.setSubMatrix(dense(S), w, w + n).setSubMatrix(dense(S).transpose(), w + n, w);
    const p = m > 0 && pick(m, noises + i * m);
    const driven = (gain, rest) => (p ? rest.add(dense(gain).mmul(p)) : rest);
    x = driven(G, dense(A).mmul(x).add(pick(n, w)));
    const sample = driven(
      H,
      dense(C)
        .mmul(x)
        .add(pick(d, w + n)),
    );
    toRows(y)[i].forEach((value, sensor) => {
      if (Number.isNaN(value)) return;
      measured.push(sample.getRow(sensor));
      values.push(value - sample.get(sensor, width - 1));
    });
    if (i === k) target = new Dense([...x.to2DArray(), ...(p ? p.to2DArray() : [])]);
  }

  const noisePart = (a) => a.subMatrix(0, a.rows - 1, 0, noises - 1);
  const loadPart = (a) => a.subMatrix(0, a.rows - 1, noises, width - 2);
  return { all: new Dense(measured), values, target, covariance, noisePart, loadPart };
}

/** The best linear unbiased estimate of [x; p] at row k from rows 0 to last, by brute force. */
export function batchEstimate(system, y, k, last) {
  const { all, values, target, covariance, noisePart, loadPart } = unrolled(system, y, k, last);
  const { rows: n, cols: m } = dynamicsAt(system.dynamics, 0).G;
  // Minimise the variance of a · y − target, subject to the loads cancelling out of it.
  const size = all.rows + (last + 1) * m;
  const [equations, right] = [Dense.zeros(size, size), Dense.zeros(size, n + m)];
  const weighted = noisePart(all).mmul(covariance);
  equations.setSubMatrix(weighted.mmul(noisePart(all).transpose()), 0, 0);
  right.setSubMatrix(weighted.mmul(noisePart(target).transpose()), 0, 0);
  if (m > 0) {
    equations
      .setSubMatrix(loadPart(all), 0, all.rows)
      .setSubMatrix(loadPart(all).transpose(), all.rows, 0);
    right.setSubMatrix(loadPart(target).transpose(), all.rows, 0);
  }
  const weights = pseudoInverse(equations)
    .mmul(right)
    .subMatrix(0, all.rows - 1, 0, n + m - 1)
    .transpose();
  const error = noisePart(weights.mmul(all).sub(target));
  return {
    mean: weights
      .mmul(Dense.columnVector(values))
      .add(target.getColumnVector(target.columns - 1))
      .to1DArray(),
    covariance: fromRows(error.mmul(covariance).mmul(error.transpose()).to2DArray()),
  };
}

/** The log-likelihood with the loads integrated out, and r and N for the noise that enters each row. */
export function batchDisturbances(system, y) {
  const { all, values, covariance, noisePart, loadPart } = unrolled(system, y, 0, y.rows - 1);
  const { rows: n, cols: m } = dynamicsAt(system.dynamics, 0).G;
  const [W, misfit] = [noisePart(all), Dense.columnVector(values)];
  const spread = W.mmul(covariance).mmul(W.transpose());
  const weight = inverse(spread);
  let logDeterminant = Math.log(determinant(spread));
  if (m > 0) {
    const weighted = weight.mmul(loadPart(all));
    const information = loadPart(all).transpose().mmul(weighted);
    weight.sub(weighted.mmul(inverse(information)).mmul(weighted.transpose()));
    logDeterminant += Math.log(determinant(information));
  }
  return {
    logLikelihood: -(logDeterminant + misfit.dot(weight.mmul(misfit))) / 2,
    /** a = |Fᵀ r|² and b = tr(Fᵀ N F) */
    along(F, k) {
      const first = n + k * (n + y.cols);
      const seen = W.subMatrix(0, W.rows - 1, first, first + n - 1).mmul(dense(F));
      const weighted = seen.transpose().mmul(weight);
      return { a: weighted.mmul(misfit).norm() ** 2, b: weighted.mmul(seen).trace() };
    },
  };
}
