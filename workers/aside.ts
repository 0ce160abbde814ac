import type { StudyInput } from '../src/scenario/files';
import type { Refused, Run } from '../src/studies/run/estimator';
import { type PortableRun, receivedRun } from '../src/studies/run/portable';
import type { PreparedStudy } from '../src/studies/study';
import type { AsideHost } from './aside-job';
import { browserThread, Connection } from './connection';

/** A second worker for the study's runs, which can be ended without losing what the first one holds. */
export class Aside {
  private connection?: Connection<AsideHost>;
  private calls = 0;

  /** Undefined if it was stopped. */
  async run(
    input: StudyInput,
    study: PreparedStudy,
    index: number,
  ): Promise<Run | Refused | undefined> {
    if (!this.connection?.alive) {
      const worker = new Worker(new URL('./aside-job.ts', import.meta.url), { type: 'module' });
      this.connection = new Connection(browserThread(worker));
    }
    const { connection } = this;
    this.calls++;
    try {
      const sent = await connection.call(async (host) => host.run(connection.ship(input), index));
      return receivedRun(study, input.scenario.estimators[index], sent as PortableRun);
    } catch (error) {
      if (error instanceof Stopped) return undefined;
      throw error;
    } finally {
      this.calls--;
    }
  }

  /** An idle worker is kept, since it runs faster for having run before. */
  stop(): void {
    if (this.calls > 0) this.connection?.close(new Stopped());
  }
}

class Stopped extends Error {}
