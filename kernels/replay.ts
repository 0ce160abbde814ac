import {
  addColumnSquares,
  addScaled,
  addToDiagonal,
  clear,
  copy,
  mirror,
  symmetrise,
  transpose,
} from './elementwise';
import { multiply, multiplyLower } from './products';
import { multiplySparse } from './sparse-products';
import { solveLower, solveLowerTransposed } from './triangular';

/** In the order of `RECORDABLE` in src/linalg/recording.ts, which also gives a call's layout. */
enum Kernel {
  End,
  Multiply,
  MultiplySparse,
  AddScaled,
  AddToDiagonal,
  AddColumnSquares,
  Clear,
  Copy,
  Transpose,
  Symmetrise,
  SolveLower,
  SolveLowerTransposed,
  MultiplyLower,
  Mirror,
}

/** Makes the calls that are listed from `call` on. */
// prettier-ignore
export function replay(call: usize): void {
  for (; ; call += 64) {
    const factor = load<f64>(call);
    const a = load<i32>(call, 12), b = load<i32>(call, 16), c = load<i32>(call, 20);
    const d = load<i32>(call, 24), e = load<i32>(call, 28), f = load<i32>(call, 32);
    switch (load<i32>(call, 8)) {
      case Kernel.Multiply:
        multiply(
          a, b, c, d, e, f, load<i32>(call, 36), load<i32>(call, 40), load<i32>(call, 44),
          load<i32>(call, 48), factor, load<bool>(call, 56),
        );
        break;
      case Kernel.MultiplySparse: multiplySparse(a, b, c, d, e, f, load<i32>(call, 36)); break;
      case Kernel.AddScaled: addScaled(a, b, c, d, e, f, factor); break;
      case Kernel.AddToDiagonal: addToDiagonal(a, b, c, factor); break;
      case Kernel.AddColumnSquares: addColumnSquares(a, b, c, d, e, factor); break;
      case Kernel.Clear: clear(a, b, c, d); break;
      case Kernel.Copy: copy(a, b, c, d, e, f); break;
      case Kernel.Transpose: transpose(a, b, c, d, e, f); break;
      case Kernel.Symmetrise: symmetrise(a, b, c); break;
      case Kernel.SolveLower: solveLower(a, b, c, d, e, f); break;
      case Kernel.SolveLowerTransposed: solveLowerTransposed(a, b, c, d, e, f); break;
      case Kernel.MultiplyLower:
        multiplyLower(
          a, b, c, d, e, f, load<i32>(call, 36), load<i32>(call, 40), load<i32>(call, 44),
          load<i32>(call, 48), factor, load<bool>(call, 56),
        );
        break;
      case Kernel.Mirror: mirror(a, b, c); break;
      default: return;
    }
  }
}
