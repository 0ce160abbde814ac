// Where a drawing is already marked, so that a number can stand where it hides least.
import type { Size, Spot } from '../../drawing/camera';
import { apart, between } from '../../drawing/scene';

/** In pixels. */
const CELL = 3;

/** What it costs to cover one cell of each. */
export const COSTS = { line: 1, mark: 12 };

export class Ink {
  private readonly columns: number;
  private readonly cells: Uint8Array;

  constructor(readonly size: Size) {
    this.columns = Math.ceil(size[0] / CELL);
    this.cells = new Uint8Array(this.columns * Math.ceil(size[1] / CELL));
  }

  private indexOf([x, y]: Spot): number {
    return x < 0 || x >= this.size[0]
      ? -1
      : Math.floor(y / CELL) * this.columns + Math.floor(x / CELL);
  }

  private cellsAlong(from: Spot, to: Spot): number[] {
    const steps = Math.ceil(apart(from, to) / CELL) || 1;
    return Array.from({ length: steps + 1 }, (_, i) => this.indexOf(between(from, to, i / steps)));
  }

  private cellsAround([x, y]: Spot, [across, down]: Size): number[] {
    const found = [];
    for (let top = y - down; top <= y + down; top += CELL)
      for (let left = x - across; left <= x + across; left += CELL)
        found.push(this.indexOf([left, top]));
    return found;
  }

  private fill(indices: number[], cost: number): void {
    for (const i of indices) if (this.cells[i] < cost) this.cells[i] = cost;
  }

  private total(indices: number[]): number {
    return indices.reduce((sum, i) => sum + (this.cells[i] ?? 0), 0);
  }

  addLine(from: Spot, to: Spot, cost: number = COSTS.line): void {
    this.fill(this.cellsAlong(from, to), cost);
  }

  /** `half` is half of its width and of its height. */
  addBox(middle: Spot, half: Size, cost: number = COSTS.mark): void {
    this.fill(this.cellsAround(middle, half), cost);
  }

  underLine(from: Spot, to: Spot): number {
    return this.total(this.cellsAlong(from, to));
  }

  underBox(middle: Spot, half: Size): number {
    return this.total(this.cellsAround(middle, half));
  }
}
