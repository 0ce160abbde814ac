import { EigenvalueDecomposition, Matrix as M } from 'ml-matrix';
import { fromRows, toRows } from '../../src/linalg/matrix';

const dense = (a) => new M(toRows(a));
const times = (...factors) => factors.reduce((a, b) => a.mmul(b));
const t = (a) => a.transpose();

function eigen(a) {
  const found = new EigenvalueDecomposition(M.add(a, t(a)).div(2), { assumeSymmetric: true });
  return { values: found.realEigenvalues, vectors: found.eigenvectorMatrix };
}

function truncatedInverse(a, tolerance) {
  const { values, vectors } = eigen(a);
  return times(
    vectors,
    M.diag(values.map((value) => (value > tolerance ? 1 / value : 0))),
    t(vectors),
  );
}

/**
 * The paper's steps with nothing left implicit: every error is a matrix of coefficients on the
 * initial error and all the noise of the record. For a few rows of a small system only.
 */
export function literalSmoother(system, y, N, tolerance) {
  const [n, m, d] = [system.Q.rows, system.dynamics[0].G.cols, y.cols];
  const sources = n + y.rows * (n + d);
  const source = (first, count) => M.zeros(count, sources).setSubMatrix(M.eye(count), 0, first);
  const [w, v] = [(k) => source(n + k * (n + d), n), (k) => source(2 * n + k * (n + d), d)];
  const Lambda = M.zeros(sources, sources).setSubMatrix(dense(system.P0), 0, 0);
  for (let at = n; at < sources; at += n + d) {
    Lambda.setSubMatrix(dense(system.Q), at, at).setSubMatrix(dense(system.R), at + n, at + n);
    Lambda.setSubMatrix(dense(system.S), at, at + n).setSubMatrix(t(dense(system.S)), at + n, at);
  }
  const cov = (a, b) => times(a, Lambda, t(b));
  const dynamics = (k) => {
    const { A, G, C, H } = system.dynamics[k % system.dynamics.length];
    return [A, G, C, H].map(dense);
  };

  let [x, error] = [M.columnVector([...system.x0]), source(0, n)];
  const [mean, variance, covariances] = [[], [], []];
  for (let k = 0; k < y.rows; k++) {
    const length = Math.min(N + 1, y.rows - k);
    const [e, Hb, innovation] = [sources, length * m, 1].map((cols) => M.zeros(length * d, cols));
    for (let i = 0, ahead = error, reach = M.zeros(n, length * m), free = x; i < length; i++) {
      const [A, G, C, H] = dynamics(k + i);
      const load = M.zeros(m, length * m).setSubMatrix(M.eye(m), 0, i * m);
      [ahead, reach, free] = [
        A.mmul(ahead).add(w(k + i)),
        A.mmul(reach).add(G.mmul(load)),
        A.mmul(free),
      ];
      e.setSubMatrix(C.mmul(ahead).add(v(k + i)), i * d, 0);
      Hb.setSubMatrix(C.mmul(reach).add(H.mmul(load)), i * d, 0);
      innovation.setSubMatrix(M.columnVector(toRows(y)[k + i]).sub(C.mmul(free)), i * d, 0);
    }
    const [A, G] = dynamics(k);
    const weight = truncatedInverse(cov(e, e), tolerance);
    const Pp = truncatedInverse(times(t(Hb), weight, Hb), tolerance);
    const all = times(Pp, t(Hb), weight);
    const first = M.eye(m, length * m).mmul(all);
    const prior = A.mmul(error)
      .add(w(k))
      .sub(times(G, first, e));
    const F = M.eye(length * d).sub(Hb.mmul(all));
    const { vectors } = eigen(cov(F.mmul(e), F.mmul(e)));
    const spent = Math.round(all.mmul(Hb).trace());
    let K = M.zeros(n, length * d);
    if (spent < length * d) {
      const UF = t(vectors.subMatrix(0, length * d - 1, spent, length * d - 1)).mmul(F);
      const left = UF.mmul(e);
      // A delayed load leaves some readings fitted exactly, with no variance.
      const Phi = cov(left, left);
      K = times(cov(prior, left), truncatedInverse(Phi, 1e-11 * Phi.trace()), UF);
    }
    const p = first.mmul(innovation);
    x = A.mmul(x).add(G.mmul(p)).add(K.mmul(innovation));
    error = prior.sub(K.mmul(e));
    const joint = new M([...error.to2DArray(), ...first.mmul(e).neg().to2DArray()]);
    mean.push([...x.to1DArray(), ...p.to1DArray()]);
    variance.push(Pp.diag().slice(0, m));
    covariances.push(fromRows(cov(joint, joint).to2DArray()));
  }
  return { mean: fromRows(mean), inputVariance: fromRows(variance), covariances };
}
