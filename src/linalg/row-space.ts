import { rows } from './blocks';
import type { Matrix } from './matrix';
import { withWorkspace } from './workspace';

/**
 * a ≈ coordinatesᵀ · basis, with as few orthonormal rows in `basis` as leave no row of a wrong by
 * more than `share` of the longest. It is Gram and Schmidt's method, on the longest row that is left.
 */
export function rowSpace(a: Matrix, share: number): { basis: Matrix; coordinates: Matrix } {
  return withWorkspace((ws) => {
    const most = Math.min(a.rows, a.cols);
    // The rows are worked on as columns, side by side.
    const [given, left] = [ws.load(a), ws.allocate(a.cols, a.rows)];
    ws.transpose(left, given);
    const [basis, coordinates] = [ws.allocate(most, a.cols), ws.allocate(most, a.rows)];
    const [squares, overlaps] = [ws.allocate(1, a.rows), ws.allocate(most, 1)];
    const { heap } = ws;
    const lengths = heap.subarray(squares.offset, squares.offset + a.rows);

    let rank = 0;
    for (let floor = NaN; rank < most; rank++) {
      ws.clear(squares);
      ws.addColumnSquares(squares, left, 1);
      const longest = lengths.reduce((best, value, i) => (value > lengths[best] ? i : best), 0);
      if (rank === 0) floor = share ** 2 * lengths[longest];
      if (!(lengths[longest] > floor)) break;

      const [unit, earlier] = [rows(basis, rank, 1), rows(basis, 0, rank)];
      const asColumn = { offset: unit.offset, rows: a.cols, cols: 1, stride: 1 };
      ws.add(
        asColumn,
        { ...left, offset: left.offset + longest, cols: 1 },
        lengths[longest] ** -0.5,
      );
      // What is left of a short row is far from orthogonal to the earlier ones, so project again.
      ws.multiply(overlaps, earlier, asColumn);
      ws.multiplyTransposed(unit, rows(overlaps, 0, rank), earlier, -1, true);
      const along = rows(coordinates, rank, 1);
      ws.multiply(along, unit, left);
      ws.multiply(left, asColumn, along, -1, true);
    }
    return {
      basis: ws.read(rows(basis, 0, rank)),
      coordinates: ws.read(rows(coordinates, 0, rank)),
    };
  });
}
