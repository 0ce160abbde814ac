import { type Matrix, zeros } from './matrix';
import type { SparseMatrix } from './sparse';
import { sparseDiagonal } from './sparse-entries';
import { type FactorLayout, type Panel, PANEL_WIDTH } from './sparse-layout';
import { type Block, part, type Workspace } from './workspace';

/** Right-hand sides are solved this many at a time. */
const SOLVE_WIDTH = 16;

/**
 * Cholesky of a dense block, in place in its lower triangle. A pivot that is not above its floor
 * becomes infinite, which holds that unknown at zero in every solve. Returns those unknowns.
 */
export function choleskyHolding(data: Float64Array, a: Block, floors: Float64Array): number[] {
  const held: number[] = [];
  for (let i = 0; i < a.rows; i++) {
    const rowI = a.offset + i * a.stride;
    for (let j = 0; j <= i; j++) {
      const rowJ = a.offset + j * a.stride;
      let rest = data[rowI + j];
      for (let k = 0; k < j; k++) rest -= data[rowI + k] * data[rowJ + k];
      if (j < i) data[rowI + j] = rest / data[rowJ + j];
      else data[rowI + i] = rest > floors[i] ? Math.sqrt(rest) : Infinity;
    }
    if (data[rowI + i] === Infinity) held.push(i);
  }
  return held;
}

/** A panel's entries, transposed: the triangle L₁₁, and beside it L₂₁ᵀ. */
interface StoredPanel extends Panel {
  entries: Block;
  side: Block;
  triangle: Block;
}

/** A = F Fᵀ, where F is lower triangular but for the order of its rows. */
export class SparseCholesky {
  private readonly panels: StoredPanel[];
  private readonly scratch: Block;
  /** For the rows of the panel at hand, their places within it. */
  private readonly places: Int32Array;

  constructor(
    private readonly ws: Workspace,
    private readonly layout: FactorLayout,
  ) {
    const size = layout.panels.reduce((sum, p) => sum + p.width * (p.width + p.below.length), 0);
    const tallest = layout.panels.reduce((most, p) => Math.max(most, p.below.length), 0);
    let { offset } = ws.allocate(1, size);
    this.panels = layout.panels.map(({ first, width, below }) => {
      const entries = packed(offset, width, width + below.length);
      offset += width * entries.cols;
      const side = part(entries, 0, width, width, below.length);
      return { first, width, below, entries, side, triangle: part(entries, 0, 0, width, width) };
    });
    this.scratch = ws.allocate(tallest, Math.max(PANEL_WIDTH, SOLVE_WIDTH));
    this.places = new Int32Array(layout.order.length);
  }

  /**
   * Factorises a matrix whose entries lie within the layout. An unknown whose pivot is not above
   * `tolerance` times its diagonal entry is held at zero. Returns those, in elimination order.
   */
  factorise(a: SparseMatrix, tolerance: number): number[] {
    const { ws } = this;
    const { order } = this.layout;
    const diagonal = sparseDiagonal(a);
    const floors = diagonal.map((_, step) => tolerance * diagonal[order[step]]);
    for (const panel of this.panels) this.load(panel, a);
    return this.panels.flatMap((panel) => {
      const held = choleskyHolding(ws.heap, panel.triangle, floors.subarray(panel.first));
      ws.solveLower(panel.triangle, panel.side);
      for (let next = 0; next < panel.below.length;) next = this.updateAncestor(panel, next);
      return held.map((i) => order[panel.first + i]);
    });
  }

  /** F⁻¹ b */
  forward(b: Matrix): Matrix {
    const { ws } = this;
    return this.inBands(b, this.layout.order, null, (x) => {
      const { heap } = ws;
      const { cols } = x;
      for (const { first, width, below, side, triangle } of this.panels) {
        const own = part(x, first, 0, width, cols);
        ws.solveLower(triangle, own);
        ws.multiplyTransposed(packed(this.scratch.offset, below.length, cols), side, own);
        for (let i = 0, from = this.scratch.offset; i < below.length; i++) {
          const to = x.offset + below[i] * cols;
          for (let j = 0; j < cols; j++) heap[to + j] -= heap[from++];
        }
      }
    });
  }

  /** F⁻ᵀ y */
  backward(y: Matrix): Matrix {
    const { ws } = this;
    return this.inBands(y, null, this.layout.order, (x) => {
      const { heap } = ws;
      const { cols } = x;
      for (const { first, width, below, side, triangle } of this.panels.toReversed()) {
        for (let i = 0, to = this.scratch.offset; i < below.length; i++) {
          const from = x.offset + below[i] * cols;
          for (let j = 0; j < cols; j++) heap[to++] = heap[from + j];
        }
        const own = part(x, first, 0, width, cols);
        ws.multiply(own, side, packed(this.scratch.offset, below.length, cols), -1, true);
        ws.solveLowerTransposed(triangle, own);
      }
    });
  }

  /** A⁻¹ b */
  solve(b: Matrix): Matrix {
    return this.backward(this.forward(b));
  }

  private locateRows({ first, width, below }: Panel): void {
    for (let i = 0; i < width; i++) this.places[first + i] = i;
    for (let i = 0; i < below.length; i++) this.places[below[i]] = width + i;
  }

  private load(panel: StoredPanel, a: SparseMatrix): void {
    const { order, position } = this.layout;
    const { first, width, entries } = panel;
    this.ws.heap.fill(0, entries.offset, entries.offset + width * entries.stride);
    this.locateRows(panel);
    for (let i = 0; i < width; i++) {
      const unknown = order[first + i];
      const start = entries.offset + i * entries.stride;
      for (let entry = a.rowStart[unknown]; entry < a.rowStart[unknown + 1]; entry++) {
        const row = position[a.columns[entry]];
        if (row >= first) this.ws.heap[start + this.places[row]] = a.values[entry];
      }
    }
  }

  /** Subtracts L₂₁ L₂₁ᵀ from the panel that owns row `below[start]`. Returns the next start. */
  private updateAncestor({ width, below, side }: StoredPanel, start: number): number {
    const { ws, places } = this;
    const { heap } = ws;
    const target = this.panels[this.layout.panelOfColumn[below[start]]];
    let end = start;
    while (end < below.length && below[end] < target.first + target.width) end++;
    const left = part(side, 0, start, width, end - start);
    const right = part(side, 0, start, width, below.length - start);
    if (left.cols === target.width && right.cols === target.entries.cols) {
      ws.multiplyTransposed(target.entries, left, right, -1, true);
      return end;
    }
    ws.multiplyTransposed(packed(this.scratch.offset, left.cols, right.cols), left, right);
    this.locateRows(target);
    for (let i = start, from = this.scratch.offset; i < end; i++) {
      const to = target.entries.offset + places[below[i]] * target.entries.stride;
      for (let j = start; j < below.length; j++) heap[to + places[below[j]]] -= heap[from++];
    }
    return end;
  }

  /** Runs `sweep` on a few columns at a time, whose rows it reads and writes in the given orders. */
  private inBands(
    b: Matrix,
    readOrder: Int32Array | null,
    writeOrder: Int32Array | null,
    sweep: (x: Block) => void,
  ): Matrix {
    const result = zeros(b.rows, b.cols);
    for (let left = 0; left < b.cols; left += SOLVE_WIDTH) {
      this.ws.scoped(() => {
        const x = this.ws.allocate(b.rows, Math.min(SOLVE_WIDTH, b.cols - left));
        const { heap } = this.ws;
        for (let i = 0, to = x.offset; i < b.rows; i++) {
          const from = (readOrder ? readOrder[i] : i) * b.cols + left;
          for (let j = 0; j < x.cols; j++) heap[to++] = b.data[from + j];
        }
        sweep(x);
        for (let i = 0, from = x.offset; i < b.rows; i++) {
          const to = (writeOrder ? writeOrder[i] : i) * b.cols + left;
          for (let j = 0; j < x.cols; j++) result.data[to + j] = heap[from++];
        }
      });
    }
    return result;
  }
}

function packed(offset: number, rows: number, cols: number): Block {
  return { offset, rows, cols, stride: cols };
}
