import { describe, expect, test } from 'vitest';
import { lumpedMass, shearFrame } from '../../src/kinds/building/matrices';
import { tower } from '../../src/kinds/building/tower';
import { column, fromColumns, fromRows, toRows } from '../../src/linalg/matrix';
import { respond } from '../../src/linalg/response';
import { fromDense, toDense } from '../../src/linalg/sparse';
import { dot, peak, range } from '../../src/linalg/vector';
import { POINT_ADAPTER } from '../../src/structure/adapter';
import { discretise, HOLDS } from '../../src/structure/discretise';
import { pointGeometry } from '../../src/structure/geometry';
import { modalModel } from '../../src/structure/modal-model';
import { lowestModes } from '../../src/structure/modes';
import { outputMatrix } from '../../src/structure/outputs';
import { MOTIONS } from '../../src/structure/quantities';
import { GROUND } from '../../src/structure/site';
import { outputHistory } from '../../src/studies/histories';
import { columnError, randomMatrices } from '../support/matrices';

function structureFrom(matrices) {
  const points = matrices.mass.rows;
  const modes = lowestModes(matrices.mass, matrices.stiffness, points);
  const influence = new Float64Array(points).fill(1);
  return { geometry: pointGeometry(points), adapter: POINT_ADAPTER, matrices, modes, influence };
}

const paperFrame = structureFrom(shearFrame(range(8).fill(625e3), range(8).fill(1e9)));
const omegas = ({ modes }) => modes.eigenvalues.map(Math.sqrt);

test("the paper's frame runs from 7.381 to 78.637 rad/s, as the closed form says", () => {
  expect(omegas(paperFrame)[0]).toBeCloseTo(7.381, 3);
  // It is 78.63785, which the paper cuts off rather than rounds.
  expect(Math.floor(1000 * omegas(paperFrame)[7])).toBe(78_637);
  omegas(paperFrame).forEach((omega, j) => {
    expect(omega).toBeCloseTo(80 * Math.sin(((2 * j + 1) * Math.PI) / 34), 9);
  });
});

test("the tower's first period is 12.8 s", () => {
  expect((2 * Math.PI) / omegas(structureFrom(tower()))[0]).toBeCloseTo(12.8, 1);
});

describe('against Runge–Kutta on M ü + C u̇ + K u = f', () => {
  const masses = [2, 3, 1.5];
  const frame = shearFrame(masses, [900, 700, 400]);
  const free = { mass: lumpedMass(masses), stiffness: shearFrame(masses, [0, 700, 400]).stiffness };
  const K = toRows(toDense(frame.stiffness));
  const rayleigh = K.map((entries, i) =>
    entries.map((k, j) => 0.002 * k + (i === j) * 0.3 * masses[i]),
  );
  const damper = [
    [25, 0, 0],
    [0, 1, -1],
    [0, -1, 1],
  ];
  const none = range(3).map(() => [0, 0, 0]);
  const cases = {
    'Rayleigh damping': [frame, rayleigh, { kind: 'rayleigh', alpha: 0.3, beta: 0.002 }, 0.02],
    'non-classical damping': [
      frame,
      damper,
      { kind: 'matrix', matrix: fromDense(fromRows(damper)) },
      0.02,
    ],
    'a rigid-body mode and no damping': [free, none, { kind: 'modal', ratios: [0] }, 0.02],
    'a mode above the Nyquist frequency': [
      frame,
      rayleigh,
      { kind: 'rayleigh', alpha: 0.3, beta: 0.002 },
      0.2,
    ],
  };
  // A force on floor 2, and the ground's acceleration.
  const loads = randomMatrices(1)(21, 2);

  /** Rows of [u, u̇, ü, absolute ü]. */
  function integrate(stiffness, damping, step, hold) {
    const rate = (z, [force, ground]) => {
      const [u, v] = [z.slice(0, 3), z.slice(3)];
      const forces = range(3).map(
        (i) => (i === 1) * force - dot(damping[i], v) - dot(stiffness[i], u),
      );
      return [...v, ...forces.map((total, i) => total / masses[i] - ground)];
    };
    const p = toRows(loads);
    const [parts, h] = [1000, step / 1000];
    let z = range(6).fill(0);
    return p.slice(1).map((now, k) => {
      const loadAt = (share) => {
        const weight = { 'same-step': 1, lagged: 0, linear: share / parts }[hold];
        return now.map((value, j) => weight * value + (1 - weight) * p[k][j]);
      };
      for (let s = 0; s < parts; s++) {
        const ahead = (slope, by) =>
          rate(
            z.map((value, i) => value + by * h * slope[i]),
            loadAt(s + by),
          );
        const a = rate(z, loadAt(s));
        const b = ahead(a, 0.5);
        const c = ahead(b, 0.5);
        const d = ahead(c, 1);
        z = z.map((value, i) => value + (h / 6) * (a[i] + 2 * b[i] + 2 * c[i] + d[i]));
      }
      const relative = rate(z, now).slice(3);
      return [...z, ...relative, ...relative.map((value) => value + now[1])];
    });
  }

  const outputs = [
    ...MOTIONS.flatMap((kind) => range(3, 1).map((at) => ({ kind, at }))),
    ...range(3, 1).map((at) => ({ kind: 'acceleration', at, frame: 'absolute' })),
  ];

  test.each(Object.keys(cases).flatMap((name) => HOLDS.map((hold) => [name, hold])))(
    '%s, %s hold',
    (name, hold) => {
      const [matrices, damping, spec, step] = cases[name];
      const model = modalModel(structureFrom(matrices), spec, [{ at: 2 }, GROUND]);
      const joint = respond(discretise(model, step, hold), loads);
      const expected = integrate(toRows(toDense(matrices.stiffness)), damping, step, hold);
      expect(
        columnError(outputHistory({ model, joint }, outputs), fromRows(expected)),
      ).toBeLessThan(1e-8);
    },
  );
});

const rayleigh = { kind: 'rayleigh', alpha: 0.01, beta: 0.01 };

test('a modal damping ratio sets the decay of each mode, and the last serves the rest', () => {
  const model = modalModel(paperFrame, { kind: 'modal', ratios: [0.01, 0.05] }, [{ at: 1 }]);
  const A = toRows(discretise(model, 0.01, 'linear').A);
  omegas(paperFrame).forEach((omega, i) => {
    const determinant = A[i][i] * A[8 + i][8 + i] - A[i][8 + i] * A[8 + i][i];
    expect(determinant).toBeCloseTo(Math.exp(-2 * (i ? 0.05 : 0.01) * omega * 0.01), 12);
  });
});

test('feedthrough is exactly zero where an accelerometer cannot feel the load at once', () => {
  const model = modalModel(paperFrame, rayleigh, [{ at: 2 }, GROUND]);
  const sensors = [
    [2, 'relative'],
    [5, 'relative'],
    [5, 'absolute'],
  ].map(([at, frame]) => ({ kind: 'acceleration', at, frame }));
  const H = toRows(outputMatrix(model, sensors)).map((entries) => entries.slice(16));
  expect(H[0][0] * 625e3).toBeCloseTo(1, 12);
  expect(H[1][1]).toBeCloseTo(-1, 12);
  expect([H[1][0], ...H[2]]).toEqual([0, 0, 0]);
});

test('a long response carries on across the bands that it is worked out in', () => {
  const model = modalModel(paperFrame, rayleigh, [{ at: 2 }]);
  const transition = discretise(model, 0.01, 'linear');
  const loads = randomMatrices(2)(700, 1);
  const [A, G, lagged] = [toRows(transition.A), transition.G.data, transition.laggedG.data];
  let x = range(16).fill(0);
  const expected = range(699, 1).map((k) => {
    x = A.map(
      (entries, i) =>
        dot(entries, x) + (G[i] - lagged[i]) * loads.data[k] + lagged[i] * loads.data[k - 1],
    );
    return [...x, loads.data[k]];
  });
  expect(columnError(respond(transition, loads), fromRows(expected))).toBeLessThan(1e-11);
});

test('a residual vector gives a reduced model the exact static deflection', () => {
  const error = (residualVectors) => {
    const model = modalModel(paperFrame, { kind: 'modal', ratios: [0.7] }, [{ at: 2 }], {
      modes: 2,
      residualVectors,
    });
    const joint = respond(discretise(model, 0.1, 'linear'), fromColumns([range(200).fill(1e9)]));
    const floors = outputHistory(
      { model, joint },
      range(8, 1).map((at) => ({ kind: 'displacement', at })),
    );
    return peak(range(8).map((i) => column(floors, i)[198] - Math.min(i + 1, 2)));
  };
  expect(error(false)).toBeGreaterThan(0.1);
  expect(error(true)).toBeLessThan(1e-10);
});
