import { InputError } from '../errors';
import { LIMITS } from '../limits';
import type { SparseMatrix } from './sparse';
import { fillReducingOrder } from './sparse-ordering';

/** Adjacent columns of a Cholesky factor that are stored as one dense block. */
export interface Panel {
  first: number;
  width: number;
  /** The rows that hold entries below the panel's own triangle, ascending. */
  below: Int32Array;
}

/** Where the entries of a sparse Cholesky factor lie. Panels count in elimination order. */
export interface FactorLayout {
  /** The unknown that is eliminated at each step, and the step of each unknown. */
  order: Int32Array;
  position: Int32Array;
  panels: Panel[];
  panelOfColumn: Int32Array;
}

/** Wide enough for the product kernel's full speed, and narrow enough to stay in cache. */
export const PANEL_WIDTH = 48;
const NONE = -1;

/** Plans the factor of a symmetric matrix, and refuses one that would not fit in memory. */
export function factorLayout(a: SparseMatrix): FactorLayout {
  const greedy = fillReducingOrder(a, checkFits);
  const order = postorder(eliminationTree(a, greedy)).map((step) => greedy[step]);
  const position = inverse(order);
  const parent = eliminationTree(a, order);
  const panels = groupColumns(parent, countBelowDiagonal(a, order, parent));
  checkFits(panels.reduce((sum, { width, height }) => sum + width * (width + height), 0));
  const layout: FactorLayout = {
    order,
    position,
    panels: [],
    panelOfColumn: new Int32Array(a.rows),
  };
  panels.forEach(({ first, width }, p) => layout.panelOfColumn.fill(p, first, first + width));

  // A panel's rows are those of its own entries, and those that its children pass up.
  const inherited: Int32Array[][] = panels.map(() => []);
  const listedBy = new Int32Array(a.rows).fill(NONE);
  panels.forEach(({ first, width, height }, p) => {
    const below = new Int32Array(height);
    let count = 0;
    const list = (row: number): void => {
      if (row >= first + width && listedBy[row] !== p) below[count++] = row;
      listedBy[row] = p;
    };
    for (const i of order.subarray(first, first + width)) {
      for (let entry = a.rowStart[i]; entry < a.rowStart[i + 1]; entry++) {
        list(position[a.columns[entry]]);
      }
    }
    for (const rows of inherited[p]) rows.forEach(list);
    layout.panels.push({ first, width, below: below.sort() });
    if (height > 0) inherited[layout.panelOfColumn[below[0]]].push(below);
  });
  return layout;
}

function checkFits(entries: number): void {
  if (entries <= LIMITS.factorEntries) return;
  throw new InputError(
    `The model is so densely connected that its Cholesky factor would need more than ` +
      `${(8 * LIMITS.factorEntries) / 2 ** 30} GB of memory. Use a coarser model, or give its modes instead.`,
  );
}

function inverse(order: Int32Array): Int32Array {
  const position = new Int32Array(order.length);
  order.forEach((unknown, step) => (position[unknown] = step));
  return position;
}

/** The parent of a column is the first row below the diagonal where the factor has an entry. */
function eliminationTree(a: SparseMatrix, order: Int32Array): Int32Array {
  const position = inverse(order);
  const parent = new Int32Array(a.rows).fill(NONE);
  const ancestor = new Int32Array(a.rows).fill(NONE);
  order.forEach((i, row) => {
    for (let entry = a.rowStart[i]; entry < a.rowStart[i + 1]; entry++) {
      for (let column = position[a.columns[entry]]; column !== NONE && column < row;) {
        const next = ancestor[column];
        ancestor[column] = row;
        if (next === NONE) parent[column] = row;
        column = next;
      }
    }
  });
  return parent;
}

/** An order with the same fill, in which each subtree is contiguous and ends with its root. */
function postorder(parent: Int32Array): Int32Array {
  const size = new Int32Array(parent.length).fill(1);
  parent.forEach((up, node) => {
    if (up !== NONE) size[up] += size[node];
  });
  const order = new Int32Array(parent.length);
  // Entry p + 1 is the last free place under node p, so that the roots use entry 0.
  const lastFree = new Int32Array(parent.length + 1).fill(parent.length - 1);
  for (let node = parent.length - 1; node >= 0; node--) {
    const place = lastFree[parent[node] + 1];
    order[place] = node;
    lastFree[parent[node] + 1] -= size[node];
    lastFree[node + 1] = place - 1;
  }
  return order;
}

/** A row of the factor covers the paths up the tree from the matrix's entries in that row. */
function countBelowDiagonal(a: SparseMatrix, order: Int32Array, parent: Int32Array): Int32Array {
  const position = inverse(order);
  const counts = new Int32Array(a.rows);
  const visitedBy = new Int32Array(a.rows).fill(NONE);
  order.forEach((i, row) => {
    for (let entry = a.rowStart[i]; entry < a.rowStart[i + 1]; entry++) {
      let column = position[a.columns[entry]];
      for (; column < row && visitedBy[column] !== row; column = parent[column]) {
        visitedBy[column] = row;
        counts[column]++;
      }
    }
  });
  return counts;
}

type PanelShape = Omit<Panel, 'below'> & { height: number };

/** Joins a column to its child's panel where that stores few zeros. */
function groupColumns(parent: Int32Array, counts: Int32Array): PanelShape[] {
  const panels: PanelShape[] = [];
  let entries = 0;
  counts.forEach((height, column) => {
    const open = panels.at(-1);
    if (open && parent[column - 1] === column && open.width < PANEL_WIDTH) {
      const stored = (open.width + 1) * (height + open.width / 2);
      if (stored <= 1.15 * (entries + height) + 32) {
        open.width++;
        open.height = height;
        entries += height;
        return;
      }
    }
    panels.push({ first: column, width: 1, height });
    entries = height;
  });
  return panels;
}
