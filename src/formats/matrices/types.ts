import type { SparseMatrix } from '../../linalg/sparse';
import type { Source } from '../source';

export interface NamedMatrix {
  /** Null in formats that hold one matrix. */
  name: string | null;
  /** Both triangles are filled. A vector is n × 1. */
  matrix: SparseMatrix;
  /** One for each row, such as "node 12, dof 3", where the file gives them. */
  labels?: string[];
  /** The file states no size, so empty rows may be missing from the end. */
  sizeInferred?: boolean;
}

export interface SkippedVariable {
  name: string;
  /** Completes a sentence that starts with the name: "is complex". */
  reason: string;
}

/** An array of dates or of durations. */
export interface Times {
  seconds: Float64Array;
  /** For dates: the Unix time from which `seconds` count. */
  epoch?: number;
}

export interface MatrixContents {
  matrices: NamedMatrix[];
  /** Variables that are not real matrices. */
  skipped?: SkippedVariable[];
  times?: (Times & { name: string })[];
  /** What the user should know about the reading, in whole sentences. */
  notes: string[];
}

export interface MatrixFile extends MatrixContents {
  /** The format's name, for people. */
  format: string;
}

export interface MatrixFormat {
  name: string;
  /** Whether the content shows that it is meant as this format. It may still be faulty. */
  matches(source: Source): boolean | Promise<boolean>;
  read(source: Source): MatrixContents | Promise<MatrixContents>;
}
