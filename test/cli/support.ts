// The built command, run as a user runs it.
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished } from 'vitest';
import { CLI, ROOT, startServer } from '../support/command';

export function execute(file, args, options) {
  return new Promise((done) =>
    execFile(file, args, { maxBuffer: 2 ** 28, ...options }, (error, stdout, stderr) =>
      done({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    ),
  );
}

export function outputOf({ status, stdout, stderr }) {
  expect(status, stderr + stdout.slice(0, 2000)).toBe(0);
  return stdout;
}

/** A folder that holds the example files, and lasts as long as the test file. */
export function workplace() {
  const folder = mkdtempSync(join(tmpdir(), 'hindsight-'));
  cpSync(join(ROOT, 'public/examples'), folder, { recursive: true });
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const attempt = (...args) => execute(process.execPath, [CLI, ...args], { cwd: folder });
  const text = async (...args) => outputOf(await attempt(...args));
  return {
    folder,
    attempt,
    text,
    json: async (...args) => JSON.parse(await text(...args, '--json')),
    write(name, content) {
      const isRaw = typeof content === 'string' || content instanceof Uint8Array;
      writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
      return name;
    },
    /** Bad input exits 2, with one line on stderr and nothing on stdout. */
    async refusal(...args) {
      const { status, stdout, stderr } = await attempt(...args);
      expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: '' });
      expect(stderr).toMatch(/^.+\n$/);
      return stderr;
    },
  };
}

/** Starts `serve` until the test ends, and gives the address that it prints. */
export async function serve(args, cli) {
  const { address, stop } = startServer(args, cli);
  onTestFinished(stop);
  return new URL(await address);
}

/** Quick, because nothing is left to tune. */
export const SMALL_STUDY = {
  structure: { kind: 'shear-frame', storeys: 3 },
  loads: [{ at: 2, signal: { kind: 'sine', amplitude: 5000, omega: 8 } }],
  sensors: [
    { kind: 'displacement', at: 2 },
    { kind: 'acceleration', at: 2 },
  ],
  time: { duration: 2, hold: 'same-step' },
  noise: { percent: 1 },
  estimators: [{ method: 'us', window: 5, processNoise: 0 }, { method: 'mvuf-ndf' }],
};
