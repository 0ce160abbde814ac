import { type Matrix, transpose, zeros } from '../../linalg/matrix';
import { type Block, part, Workspace } from '../../linalg/workspace';
import { lostPrecision } from '../failures';
import type { LinearSystem } from '../system';
import { Correlations } from './correlations';
import { Filter } from './filter';
import { GainRecursion } from './gain';
import { type Stage, stageMaker } from './stage';

/** What the readout reads of one row's [x; p], and the variance of each entry. */
export interface RunningEstimate {
  mean: Float64Array;
  variance: Float64Array;
}

/** (E15, E16), a row at a time. Each of the last N + 1 rows has a slot: row k's is k mod (N + 1). */
export class RunningSmoother {
  /** Rows taken in so far. */
  rows = 0;
  private sound = true;
  private readonly ws = new Workspace();
  private readonly gain: GainRecursion;
  private readonly filter: Filter;
  private readonly stageWithout: ReturnType<typeof stageMaker>;
  private readonly wholeStage: Stage;
  private readonly sample: Matrix;
  private readonly filtered: Matrix;
  private readonly read: Block;
  private readonly correlations: Correlations;
  private readonly means: Block;
  private readonly variances: Block;
  private readonly scratch: Record<'innovation' | 'joint' | 'weighted', Block>;

  constructor(
    system: LinearSystem,
    readout: Matrix,
    private readonly window: number,
  ) {
    const { ws } = this;
    this.gain = new GainRecursion(ws, system);
    const { d, r, joint } = this.gain;
    [this.sample, this.filtered] = [zeros(1, d), zeros(1, joint)];
    this.filter = new Filter(this.gain, this.sample, system.x0, this.filtered);
    this.stageWithout = stageMaker(ws, system);
    this.wholeStage = this.stageWithout([], 0);
    this.read = ws.load(transpose(readout));
    const columns = (window + 1) * readout.rows;
    this.correlations = new Correlations(this.gain, columns);
    [this.means, this.variances] = [ws.allocate(1, columns), ws.allocate(1, columns)];
    this.scratch = {
      innovation: ws.allocate(1, r),
      joint: ws.allocate(1, joint),
      weighted: ws.allocate(joint, readout.rows),
    };
  }

  /** NaN marks a missing value. A sample that lacks too many is refused before anything changes. */
  push(sample: Float64Array): void {
    this.ws.scoped(() => {
      const absent = Array.from(sample, Number.isNaN);
      const stage = absent.includes(true) ? this.stageWithout(absent, this.rows) : this.wholeStage;
      this.sample.data.set(sample);
      this.advanceGain(stage);
      this.filter.step(0, stage);
      this.correctEarlierRows(stage);
      this.openRow(this.rows++);
    });
  }

  /** Row k must be one of the last N + 1. */
  estimateAt(k: number): RunningEstimate {
    const slotOf = (block: Block): Float64Array => this.ws.read(this.slot(block, k)).data;
    return { mean: slotOf(this.means), variance: slotOf(this.variances) };
  }

  /** A gain that failed halfway through a step cannot go on. */
  private advanceGain(stage: Stage): void {
    if (!this.sound) throw lostPrecision();
    this.sound = false;
    this.gain.advance(stage);
    this.sound = true;
  }

  private slot(block: Block, k: number): Block {
    const width = this.read.cols;
    return part(block, 0, (k % (this.window + 1)) * width, block.rows, width);
  }

  private correctEarlierRows(stage: Stage): void {
    const { ws, correlations } = this;
    correlations.advance(stage);
    ws.write(this.scratch.innovation, this.filter.innovations);
    ws.multiply(this.means, this.scratch.innovation, correlations.gains, 1, true);
    ws.addColumnSquares(this.variances, correlations.gains, -1);
  }

  private openRow(k: number): void {
    const { ws, read, gain } = this;
    const { joint, weighted } = this.scratch;
    ws.write(joint, this.filtered);
    ws.multiply(this.slot(this.means, k), joint, read);
    ws.multiply(weighted, gain.Z, read);
    ws.copy(this.slot(this.correlations.Wt, k), part(weighted, 0, 0, gain.n, read.cols));
    const variances = this.slot(this.variances, k);
    for (let j = 0; j < read.cols; j++) {
      const column = (block: Block): Block => part(block, 0, j, block.rows, 1);
      ws.multiplyTransposed(column(variances), column(read), column(weighted));
    }
  }
}
