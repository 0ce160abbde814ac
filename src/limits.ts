/** What Hindsight accepts. Anything larger is refused before memory is allocated for it. */
export const LIMITS = {
  degreesOfFreedom: 100_000,
  /** Of a framework. */
  members: 30_000,
  nodes: 30_000,
  modes: 300,
  samples: 2_000_000,
  window: 1000,
  loads: 32,
  sensors: 300,
  estimators: 24,
  /** Of a placement request. */
  cases: 8,
  instruments: 100,
  candidates: 10_000,
  /** Of a fitted model. Each costs one more run of every method. */
  variations: 16,
  /** In one set of measurements, or one zip archive. */
  files: 1000,
  fileBytes: 256 * 2 ** 20,
  /** What a compressed file or link may unpack to. */
  unpackedBytes: 512 * 2 ** 20,
  /** Of the study in a link. Mail and chat programs cut longer ones. */
  linkCharacters: 64_000,
  /** Depth of nested structures in a file or link. */
  nesting: 16,
  /** Of a scenario, with the view and the lesson that a link adds to it. */
  documentValues: 1_000_000,
  documentBytes: 16 * 2 ** 20,
  /** Numbers in any one history or matrix, such as samples × states. */
  arrayEntries: 2 ** 26,
  /** Numbers in the sparse Cholesky factor of a model: 1 GB. */
  factorEntries: 2 ** 27,
  /** Numbers that one run holds at once, which samples, modes, sensors and window all add to: 2 GB. */
  workingEntries: 2 ** 28,
  /** The largest size of a value or a response, and the inverse of the smallest. */
  magnitude: 1e100,
} as const;
