/**
 * Gaussian elimination of the first `count` unknowns of a Hermitian matrix, in place and with no
 * pivoting. Only the lower triangle is used, by rows. The rest of it becomes the Schur complement.
 * Gives the logarithm of the magnitude of the eliminated block's determinant.
 */
export function eliminate(re: Float64Array, im: Float64Array, size: number, count: number): number {
  let logarithm = 0;
  for (let k = 0; k < count; k++) {
    const pivot = re[k * size + k];
    logarithm += Math.log(Math.abs(pivot));
    for (let i = k + 1; i < size; i++) {
      const a = re[i * size + k] / pivot;
      const b = im[i * size + k] / pivot;
      for (
        let j = k + 1, out = i * size + j, from = j * size + k;
        j <= i;
        j++, out++, from += size
      ) {
        re[out] -= a * re[from] + b * im[from];
        im[out] -= b * re[from] - a * im[from];
      }
    }
  }
  return logarithm;
}
