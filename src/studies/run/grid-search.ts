// A coarse-to-fine search of a logarithmic grid. A cell is a list of whole tenths of a decade.
import { range } from '../../linalg/vector';

export type Cell = number[];

export interface GridAxis {
  low: number;
  high: number;
}

export interface Scored {
  cell: Cell;
  /** Null where the method gave no answer. */
  score: number | null;
  /** The spacing of the grid when this cell was tried, in tenths. */
  spacing: number;
}

const COARSE = { one: 10, several: 30 };
/**
 * Each later spacing, how many of the best cells so far are followed downhill at it, and how many
 * steps around them are looked at. PINV's best values lie along a narrow, uneven ridge.
 */
const REFINEMENTS = [
  { spacing: 10, starts: 2, reach: 2 },
  { spacing: 5, starts: 6, reach: 1 },
  { spacing: 2, starts: 3, reach: 1 },
  { spacing: 1, starts: 1, reach: 1 },
];
/** A move that gains less than this share of the score is on a plateau, and ends the descent. */
const PLATEAU = 1e-4;

const product = (lists: number[][]): Cell[] =>
  lists.reduce<Cell[]>(
    (cells, list) => cells.flatMap((cell) => list.map((value) => [...cell, value])),
    [[]],
  );

const around = ({ cell }: Scored, spacing: number, reach: number): Cell[] =>
  product(cell.map((value) => range(2 * reach + 1, -reach).map((i) => value + i * spacing)));

const ranked = (cells: Iterable<Scored>): Scored[] =>
  [...cells]
    .filter(({ score }) => score !== null)
    .sort((a, b) => Number(a.score) - Number(b.score));

/** One cell for each level of score, so that the starts do not all lie on one plateau. */
const offPlateaus = (cells: Scored[]): Scored[] =>
  cells.filter(
    ({ score }, i) =>
      i === 0 || Number(score) - Number(cells[i - 1].score) > PLATEAU * Math.abs(Number(score)),
  );

/** `evaluate` scores a batch, which it may spread over threads. Returns the best cell, if any. */
export async function searchGrid(
  axes: GridAxis[],
  evaluate: (
    cells: Cell[],
    spacing: number,
    shareDone: (index: number) => number,
  ) => Promise<(number | null)[]>,
): Promise<Scored | undefined> {
  const tried = new Map<string, Scored>();
  const visit = async (
    cells: Cell[],
    spacing: number,
    shareDone: (share: number) => number,
  ): Promise<void> => {
    const inside = cells.filter((cell) =>
      cell.every((value, i) => value >= axes[i].low && value <= axes[i].high),
    );
    const fresh = [...new Map(inside.map((cell) => [cell.join(), cell])).values()].filter(
      (cell) => !tried.has(cell.join()),
    );
    const scores = await evaluate(fresh, spacing, (index) => shareDone((index + 1) / fresh.length));
    fresh.forEach((cell, i) => tried.set(cell.join(), { cell, score: scores[i], spacing }));
  };

  const coarse = axes.length > 1 ? COARSE.several : COARSE.one;
  const lines = axes.map(({ low, high }) => {
    const spacing = high - low > 3 * coarse ? coarse : COARSE.one;
    return [...range(Math.ceil((high - low) / spacing)).map((i) => low + i * spacing), high];
  });
  await visit(product(lines), coarse, (share) => share / 2);

  for (const [level, { spacing, starts, reach }] of REFINEMENTS.entries()) {
    // The descents step together, so that each batch is large enough to keep the threads busy.
    let centres = offPlateaus(ranked(tried.values())).slice(0, starts);
    while (centres.length > 0) {
      const patches = centres.map((centre) => around(centre, spacing, reach));
      await visit(patches.flat(), spacing, () => 0.5 + (level + 0.5) / (2 * REFINEMENTS.length));
      centres = centres.flatMap(({ score }, i) => {
        const [lowest] = ranked(patches[i].flatMap((cell) => tried.get(cell.join()) ?? []));
        const gain = Number(score) - Number(lowest.score);
        return gain > PLATEAU * Math.abs(Number(lowest.score)) ? [lowest] : [];
      });
    }
  }
  return ranked(tried.values())[0];
}
