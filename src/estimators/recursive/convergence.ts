import type { Block, Workspace } from '../../linalg/workspace';

/** Steps between two looks at a recursion. */
export const CHECK_INTERVAL = 16;
const TOLERANCE = 1e-10;

/**
 * Tells when a block has stopped changing. Each column is held to its own size, because the
 * states' units differ, and a gain that is frozen too early can diverge.
 */
export class ConvergenceWatch {
  private readonly previous: Block;

  constructor(
    private readonly ws: Workspace,
    private readonly watched: Block,
  ) {
    this.previous = ws.allocate(watched.rows, watched.cols);
    ws.heap[this.previous.offset] = NaN;
  }

  /** Whether every column is as it was at the last call. */
  settled(): boolean {
    const { watched, previous } = this;
    const { heap } = this.ws;
    let settled = true;
    for (let j = 0; settled && j < watched.cols; j++) {
      let size = 0;
      let change = 0;
      for (let i = 0; i < watched.rows; i++) {
        const value = heap[watched.offset + i * watched.stride + j];
        size += Math.abs(value);
        change += Math.abs(value - heap[previous.offset + i * previous.stride + j]);
      }
      settled = change <= TOLERANCE * size;
    }
    this.ws.copy(previous, watched);
    return settled;
  }
}
