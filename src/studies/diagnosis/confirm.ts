import type { Dynamics } from '../../estimators/system';
import { multiply } from '../../linalg/dense';
import { type Complex, singular, solve } from '../../linalg/general';
import {
  add,
  at,
  blockDiagonal,
  blocks,
  column,
  generate,
  identity,
  type Matrix,
  row,
  scale,
} from '../../linalg/matrix';
import { norm, range } from '../../linalg/vector';

/** The response at a zero is compared with that at this multiple of it. */
const BESIDE = 1.05;
/** At a zero it is at most this share of that. */
const DIP = 0.01;
/** A response below this share of the terms that sum to it counts as none. */
const FAINTEST = 1e-11;

/** z C (z − A)⁻¹ G + H, each complex matrix written as [Re, −Im; Im, Re], and the size of each row's terms. */
function responseAt(
  { A, G, C, H }: Dynamics,
  { real, imaginary }: Complex,
): { response: Matrix; terms: number[] } {
  const [re, im] = [real, imaginary].map((value) => scale(identity(A.rows), value));
  const z = blocks([
    [re, scale(im, -1)],
    [im, re],
  ]);
  const twice = (a: Matrix): Matrix => blockDiagonal(a, a);
  const loadSizes = range(G.cols).map((j) => norm(column(G, j)) || 1);
  const perUnitLoad = (a: Matrix): Matrix =>
    twice(generate(a.rows, a.cols, (i, j) => at(a, i, j) / loadSizes[j]));
  const states = multiply(z, solve(add(z, twice(A), -1), perUnitLoad(G)));
  return {
    response: add(multiply(twice(C), states), perUnitLoad(H)),
    terms: range(2 * C.rows).map((i) => norm(row(C, i % C.rows)) * norm(states.data)),
  };
}

/**
 * Whether every sensor is silent at z, outside the unit circle. A sensor far from the load reads
 * very little of any fast motion, so each is held to its own response close by, not to the others'.
 */
export function silencesEverySensor(dynamics: Dynamics, z: Complex): boolean {
  const beside = responseAt(dynamics, { real: BESIDE * z.real, imaginary: BESIDE * z.imaginary });
  const sizes = beside.terms.map(
    (terms, i) => Math.max(norm(row(beside.response, i)), FAINTEST * terms) || 1,
  );
  const weakest = (a: Matrix): number =>
    Math.min(...singular(generate(a.rows, a.cols, (i, j) => at(a, i, j) / sizes[i])).values);
  return weakest(responseAt(dynamics, z).response) <= DIP * weakest(beside.response);
}
