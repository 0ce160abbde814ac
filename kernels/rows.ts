/** y += alpha x, over `bytes` bytes. */
export function addScaledRow(y: usize, x: usize, alpha: f64, bytes: usize): void {
  const factor = f64x2.splat(alpha);
  let j: usize = 0;
  for (; j + 16 <= bytes; j += 16) {
    v128.store(y + j, f64x2.add(v128.load(y + j), f64x2.mul(factor, v128.load(x + j))));
  }
  if (j < bytes) store<f64>(y + j, load<f64>(y + j) + alpha * load<f64>(x + j));
}

/** y = alpha x */
export function scaleRow(y: usize, x: usize, alpha: f64, bytes: usize): void {
  const factor = f64x2.splat(alpha);
  let j: usize = 0;
  for (; j + 16 <= bytes; j += 16) v128.store(y + j, f64x2.mul(factor, v128.load(x + j)));
  if (j < bytes) store<f64>(y + j, alpha * load<f64>(x + j));
}

/** y = alpha u + beta v */
export function combineRows(
  y: usize,
  u: usize,
  alpha: f64,
  v: usize,
  beta: f64,
  bytes: usize,
): void {
  const first = f64x2.splat(alpha),
    second = f64x2.splat(beta);
  let j: usize = 0;
  for (; j + 16 <= bytes; j += 16) {
    v128.store(
      y + j,
      f64x2.add(f64x2.mul(first, v128.load(u + j)), f64x2.mul(second, v128.load(v + j))),
    );
  }
  if (j < bytes) store<f64>(y + j, alpha * load<f64>(u + j) + beta * load<f64>(v + j));
}

export function clearRow(y: usize, bytes: usize): void {
  let j: usize = 0;
  for (; j + 16 <= bytes; j += 16) v128.store(y + j, f64x2.splat(0));
  if (j < bytes) store<f64>(y + j, 0);
}

export function dot(x: usize, y: usize, bytes: usize): f64 {
  let sum = f64x2.splat(0);
  let j: usize = 0;
  for (; j + 16 <= bytes; j += 16) {
    sum = f64x2.add(sum, f64x2.mul(v128.load(x + j), v128.load(y + j)));
  }
  const pairs = f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
  return j < bytes ? pairs + load<f64>(x + j) * load<f64>(y + j) : pairs;
}
