// The error from spectra, for many sources. The sources are conditioned on a layout's channels H: with
// V = chol(I + H Hᴴ)⁻¹ H, an aim g is left with g − g Vᴴ V. A complex number is two real ones throughout.
import { type Matrix, row, transpose, zeros } from '../../../linalg/matrix';
import { groupedBy } from '../../../linalg/vector';
import { type Block, part, withWorkspace, type Workspace } from '../../../linalg/workspace';
import type { Responses, Spectra } from './responses';

/** A layout that differs from so many others in its last channel alone is worked out with them. */
const SIBLINGS = 3;

/** Two rows for each channel: its response at one line, and i times that. */
function writeLine(
  { heap }: Workspace,
  target: Block,
  { data, cols, sources }: Responses,
  channels: number[],
  line: number,
): void {
  const width = 2 * sources;
  for (let c = 0, out = target.offset; c < channels.length; c++, out += width) {
    const first = channels[c] * cols + line * width;
    for (let from = first; from < first + width; from += 2, out += 2) {
      heap[out] = heap[out + width + 1] = data[from];
      heap[out + 1] = data[from + 1];
      heap[out + width] = -data[from + 1];
    }
  }
}

export class Conditioning {
  /** For each line in turn, a column for each aim. */
  private readonly aims: Matrix;

  constructor(private readonly spectra: Spectra) {
    this.aims = transpose(spectra.aims);
  }

  /** See `Variances`. */
  variances(layouts: number[][]): Matrix {
    const result = zeros(layouts.length, this.aims.cols);
    const families = groupedBy([...layouts.keys()], (i) =>
      layouts[i].length > 0 ? layouts[i].slice(0, -1).join() : 'none',
    );
    withWorkspace((ws) => {
      const aims = ws.load(this.aims);
      const fill = (family: number[], base: number[], added: number[]): void => {
        const found = ws.scoped(() => this.withEach(ws, aims, base, added));
        family.forEach((i, j) => row(result, i).set(row(found, j)));
      };
      for (const [key, family] of families) {
        if (family.length < SIBLINGS || key === 'none')
          for (const i of family) fill([i], layouts[i], []);
        else {
          const added = family.map((i) => layouts[i][layouts[i].length - 1]);
          fill(family, layouts[family[0]].slice(0, -1), added);
        }
      }
    });
    return result;
  }

  /** A row for `base` with each of the `added` channels, or one for `base` alone if there are none. */
  private withEach(ws: Workspace, aims: Block, base: number[], added: number[]): Matrix {
    const { channels, weights } = this.spectra;
    const [width, count, d] = [2 * channels.sources, aims.cols, 2 * base.length];
    const [V, S, seen] = [ws.allocate(d, width), ws.allocate(d, d), ws.allocate(d, count)];
    // What is left of the aims, and beside it Vᴴ.
    const both = ws.allocate(width, count + d);
    const [left, adjoint] = [part(both, 0, 0, width, count), part(both, 0, count, width, d)];
    const [extra, shared] = [width, count + d].map((cols) => ws.allocate(2 * added.length, cols));
    const [variances, gains] = [
      ws.allocate(1, count),
      ws.allocate(Math.max(1, added.length), count),
    ];
    const { heap } = ws;
    weights.forEach((weight, line) => {
      ws.copy(left, part(aims, line * width, 0, width, count));
      ws.addColumnSquares(variances, left, weight);
      if (d > 0) {
        writeLine(ws, V, channels, base, line);
        ws.transpose(adjoint, V);
        ws.multiplySymmetric(S, V, adjoint);
        ws.addToDiagonal(S, 1);
        ws.cholesky(S);
        ws.solveLower(S, V);
        ws.multiply(seen, V, left);
        ws.addColumnSquares(variances, seen, -weight);
      }
      if (added.length === 0) return;
      if (d > 0) {
        ws.transpose(adjoint, V);
        ws.multiply(left, adjoint, seen, -1, true);
      }
      writeLine(ws, extra, channels, added, line);
      ws.multiply(shared, extra, both);
      for (let c = 0, out = gains.offset; c < added.length; c++) {
        const re = shared.offset + 2 * c * shared.stride;
        const im = re + shared.stride;
        let unexplained = 0;
        for (let j = 0, h = extra.offset + 2 * c * width; j < width; j++)
          unexplained += heap[h + j] ** 2;
        for (let j = count; j < count + d; j++) unexplained -= heap[re + j] ** 2;
        const share = weight / (1 + Math.max(0, unexplained));
        for (let a = 0; a < count; a++)
          heap[out++] += share * (heap[re + a] ** 2 + heap[im + a] ** 2);
      }
    });
    const result = ws.read(gains);
    result.data.forEach((gain, i, data) => (data[i] = heap[variances.offset + (i % count)] - gain));
    return result;
  }
}
