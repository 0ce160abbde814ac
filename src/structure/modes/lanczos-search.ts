import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { multiply } from '../../linalg/dense';
import {
  columnRange,
  diagonal,
  generate,
  type Matrix,
  place,
  slice,
  transpose,
  zeros,
} from '../../linalg/matrix';
import { multiplySparse } from '../../linalg/sparse';
import { range } from '../../linalg/vector';
import { columnDots, innerProducts } from './columns';
import { descendingEigen, STAGE_RANGE } from './dense-search';
import { BLOCK, KrylovBasis } from './krylov-basis';
import type { Pencil } from './pencil';

/** The residual of an accepted vector, as a share of its eigenvalue. */
const TOLERANCE = 1e-11;
/** Eigenvalues this close, relatively, may be copies that hide further ones. */
const CLUSTER = 1e-6;
const MOST_RESTARTS = 300;

/** The columns that a search for `count` vectors works in. The model must be larger than this. */
export function lanczosColumns(count: number): number {
  return 3 * count + 24 * BLOCK;
}

/**
 * Up to `count` leading eigenvectors of C. A run from a random block finds at least BLOCK copies
 * of a repeated eigenvalue, so one that finds fewer has found all. Until then, new runs search what
 * is orthogonal to the vectors in hand.
 */
export function lanczosSearch(
  pencil: Pencil,
  count: number,
  progress?: (fraction: number) => void,
): Matrix {
  const capacity = Math.min(lanczosColumns(count), Math.floor(LIMITS.arrayEntries / pencil.size));
  const basis = new KrylovBasis(pencil.size, capacity);
  let found: number[] = [];
  // How many blocks it will take is not known. Most searches fill the basis once or twice.
  let columns = 0;
  const onBlock = (): void => progress?.(1 - Math.exp(-(columns += BLOCK) / capacity));
  while (found.length === 0 || !isExhausted(pencil, basis)) {
    const { values, endedByRange } = run(pencil, basis, found, count, onBlock);
    const all = [...found, ...values];
    const best = range(all.length)
      .sort((i, j) => all[j] - all[i])
      .slice(0, count);
    if (best.some((index, j) => index !== j) || all.length > count) {
      basis.combine(
        0,
        generate(all.length, best.length, (i, j) => (i === best[j] ? 1 : 0)),
      );
    }
    found = best.map((index) => all[index]);
    const mayHideCopies = values.some((value, j) => values[j + BLOCK - 1] > value * (1 - CLUSTER));
    if (values.length === 0 || !(mayHideCopies || endedByRange)) break;
  }
  return basis.read(0, found.length);
}

/** True if no mass is left outside the basis: even what C favours there has none. */
function isExhausted(pencil: Pencil, basis: KrylovBasis): boolean {
  const { size } = basis;
  let block = basis.randomBlock();
  for (let step = 0; step < 2; step++) {
    block = basis.append(step === 0 ? block : pencil.apply(block), 0);
    basis.size = size;
  }
  const shapes = pencil.factor.backward(block);
  const masses = columnDots(shapes, multiplySparse(pencil.mass, shapes));
  return !pencil.haveMass(shapes, masses).some((has, j) => has && masses[j] > pencil.smallestValue);
}

/**
 * Block Lanczos with full reorthogonalisation and thick restarts, orthogonal to the vectors whose
 * eigenvalues are `found`. Appends the new vectors that rank among the best `count` to the basis.
 */
function run(
  pencil: Pencil,
  basis: KrylovBasis,
  found: number[],
  count: number,
  onBlock: () => void,
): { values: number[]; endedByRange: boolean } {
  const locked = found.length;
  const room = basis.capacity - locked;
  // The projection Vᵀ C V on this run's columns, of which the first `size` have been multiplied.
  const projected = zeros(room, room);
  const couple = (coupling: Matrix, top: number, left: number): void => {
    place(projected, coupling, top, left);
    place(projected, transpose(coupling), left, top);
  };
  let block = basis.append(basis.randomBlock(), 0);
  let [size, recent, nextCheck] = [0, 0, 4 * BLOCK];
  for (let restarts = 0; restarts <= MOST_RESTARTS;) {
    onBlock();
    const image = pencil.apply(block);
    place(projected, innerProducts(block, image), size, size);
    block = basis.append(image, recent);
    const coupling = innerProducts(block, image);
    couple(coupling, size + BLOCK, size);
    recent = locked + size;
    size += BLOCK;
    const isFull = size + 2 * BLOCK > room;
    if (size < nextCheck && !isFull) continue;

    const { values, vectors } = descendingEigen(slice(projected, 0, 0, size, size));
    const residuals = multiply(coupling, slice(vectors, size - BLOCK, 0, BLOCK, size));
    const eigenvalues = columnDots(residuals, residuals);
    const ranking = countRanking(values, found, count);
    const floor = Math.max(STAGE_RANGE * values[0], pencil.smallestValue);
    const wanted = Math.min(ranking, values.filter((value) => value > floor).length);
    const endedByRange = wanted < ranking;
    // An estimate that falls short of the vectors in hand may still rise, so it must settle too.
    const judged = endedByRange || wanted === count ? wanted : wanted + 1;
    const unsettled = range(judged).filter(
      (j) => !(eigenvalues[j] <= (TOLERANCE * Math.max(values[j], floor)) ** 2),
    );
    if (unsettled.length === 0) {
      basis.combine(locked, columnRange(vectors, 0, wanted));
      return { values: Array.from(values.subarray(0, wanted)), endedByRange };
    }
    if (isFull) {
      const kept = Math.min(size - BLOCK, Math.floor((2 * judged + size) / 3));
      basis.combine(locked, columnRange(vectors, 0, kept));
      block = basis.append(block, basis.size);
      projected.data.fill(0);
      place(projected, diagonal(values.subarray(0, kept)), 0, 0);
      couple(columnRange(residuals, 0, kept), kept, 0);
      [size, recent] = [kept, 0];
      restarts++;
    }
    nextCheck = size + Math.max(size / 10, unsettled.length, restarts > 1 ? room : 0);
  }
  throw new InputError(
    'The lowest frequencies of the model lie too close together to be told apart. ' +
      'Ask for more modes, or give its modes instead.',
  );
}

/** How many of the descending `values` would be among the best `count`, beside those `found`. */
function countRanking(values: Float64Array, found: number[], count: number): number {
  const most = Math.min(count, values.length);
  let ranking = 0;
  while (ranking < most && !(found[count - 1 - ranking] * (1 + TOLERANCE) >= values[ranking]))
    ranking++;
  return ranking;
}
