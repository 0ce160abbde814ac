import type { SparseMatrix } from './sparse';

/**
 * An elimination order that keeps the Cholesky factor of a symmetric matrix small: the unknown
 * that is estimated to cause the least fill goes next. The matrix's own numbering only breaks ties.
 * `checkFits` is told how many entries the factor is sure to have, and may throw to stop the work.
 */
export function fillReducingOrder(
  a: SparseMatrix,
  checkFits: (entries: number) => void,
): Int32Array {
  // A hub, such as the master of a rigid floor, would be rescanned at every step. It goes last.
  const isHub = (i: number): boolean => a.rowStart[i + 1] - a.rowStart[i] > 10 * Math.sqrt(a.rows);
  const vertices = Array.from({ length: a.rows }, (_, id) => newVertex(id));
  const ordinary = vertices.filter(({ id }) => !isHub(id));
  for (const vertex of ordinary) {
    for (let entry = a.rowStart[vertex.id]; entry < a.rowStart[vertex.id + 1]; entry++) {
      const j = a.columns[entry];
      if (j !== vertex.id && !isHub(j)) vertex.neighbours.push(vertices[j]);
    }
  }
  const hubs = vertices.map(({ id }) => id).filter(isHub);
  return Int32Array.from(eliminateAll(ordinary, checkFits).concat(hubs));
}

/** Unknowns with the same neighbours, such as those of one node, which are eliminated together. */
interface Vertex {
  id: number;
  unknowns: number[];
  /** The number of unknowns, or 0 once eliminated or merged into another vertex. */
  weight: number;
  /** Neighbours by an entry of the matrix, less those that a clique already covers. */
  neighbours: Vertex[];
  cliques: Clique[];
  /** An upper bound on the weight of all its neighbours. */
  degree: number;
  score: number;
  /** The last step whose clique it belonged to. */
  step: number;
}

/** The vertices that an elimination has tied together. It stands for the fill among them. */
interface Clique {
  id: number;
  members: Vertex[];
  weight: number;
  /** Its weight outside the clique of `step`; 0 once that one has swallowed it. */
  outside: number;
  step: number;
}

function newVertex(id: number): Vertex {
  return {
    id,
    unknowns: [id],
    weight: 1,
    neighbours: [],
    cliques: [],
    degree: 0,
    score: 0,
    step: 0,
  };
}

function eliminateAll(vertices: Vertex[], checkFits: (entries: number) => void): number[] {
  const order: number[] = [];
  // A rescored vertex is queued again, and its old place is passed over.
  const queues: Vertex[][] = Array.from({ length: vertices.length + 1 }, () => []);
  let lowest = 0;
  let entries = 0;
  const enqueue = (vertex: Vertex, alreadyTied: number): void => {
    // Fill per unknown, under a root so that it indexes the queues.
    vertex.score = Math.floor(Math.sqrt((vertex.degree ** 2 - alreadyTied ** 2) / vertex.weight));
    queues[vertex.score].push(vertex);
    lowest = Math.min(lowest, vertex.score);
  };
  for (const vertex of mergeTwins(vertices, 1)) {
    vertex.degree = vertex.neighbours.length - vertex.weight + 1;
    enqueue(vertex, 0);
  }
  while (order.length < vertices.length) {
    const pivot = queues[lowest].pop();
    if (!pivot) lowest++;
    if (!pivot || pivot.weight === 0 || pivot.score !== lowest) continue;
    for (const unknown of pivot.unknowns) order.push(unknown);
    const clique = eliminate(pivot, order.length);
    entries += pivot.unknowns.length * clique.weight;
    checkFits(entries + clique.weight ** 2 / 2);
    for (const vertex of clique.members) {
      const tied = clique.weight - vertex.weight;
      vertex.degree = Math.min(
        vertex.degree + tied,
        vertices.length - order.length - vertex.weight,
      );
      enqueue(vertex, tied);
    }
  }
  return order;
}

/** Replaces the pivot by a clique, and leaves each member's degree counted outside that clique. */
function eliminate(pivot: Vertex, step: number): Clique {
  const clique: Clique = { id: pivot.id, members: [], weight: 0, outside: 0, step };
  pivot.weight = 0;
  for (const group of [pivot.neighbours, ...pivot.cliques.map(({ members }) => members)]) {
    for (const vertex of group) {
      if (vertex.weight === 0 || vertex.step === step) continue;
      vertex.step = step;
      clique.members.push(vertex);
      clique.weight += vertex.weight;
    }
  }
  for (const swallowed of pivot.cliques) swallowed.members = [];
  for (const vertex of clique.members) {
    for (const other of vertex.cliques) {
      if (other.step !== step) other.outside = other.members.length > 0 ? other.weight : 0;
      other.step = step;
      other.outside -= vertex.weight;
    }
  }
  for (const vertex of clique.members) {
    vertex.cliques = vertex.cliques.filter((other) => other.outside > 0);
    vertex.neighbours = vertex.neighbours.filter(
      (other) => other.weight > 0 && other.step !== step,
    );
    let degree = 0;
    for (const other of vertex.cliques) degree += other.outside;
    for (const other of vertex.neighbours) degree += other.weight;
    vertex.degree = Math.min(vertex.degree, degree);
    vertex.cliques.push(clique);
  }
  clique.members = mergeTwins(clique.members, 0);
  return clique;
}

/**
 * Merges vertices that have the same neighbours, and returns those that remain. `self` is 1 where
 * twins still list each other, so that each must be counted among its own neighbours, else 0.
 */
function mergeTwins(vertices: Vertex[], self: 0 | 1): Vertex[] {
  const byHash = new Map<number, Vertex>();
  return vertices.filter((vertex) => {
    let hash = self * scramble(vertex.id);
    for (const { id } of vertex.neighbours) hash = (hash + scramble(id)) | 0;
    for (const { id } of vertex.cliques) hash = (hash + scramble(id)) | 0;
    const twin = byHash.get(hash >> 1);
    if (!twin || !haveSameNeighbours(vertex, twin)) {
      byHash.set(hash >> 1, vertex);
      return true;
    }
    for (const unknown of vertex.unknowns) twin.unknowns.push(unknown);
    twin.weight += vertex.weight;
    vertex.weight = 0;
    return false;
  });
}

function scramble(id: number): number {
  const mixed = Math.imul(id + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}

/** Both lists keep the order in which they were built, so they compare entry by entry. */
function haveSameNeighbours(a: Vertex, b: Vertex): boolean {
  const same = <T>(x: T[], y: T[]): boolean =>
    x.length === y.length && x.every((item, i) => item === y[i]);
  return (
    same(a.cliques, b.cliques) &&
    same(
      a.neighbours.filter((other) => other !== b),
      b.neighbours.filter((other) => other !== a),
    )
  );
}
