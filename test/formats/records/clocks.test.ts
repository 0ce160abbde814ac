import { describe, expect, it } from 'vitest';
import { peak, range } from '../../../src/linalg/vector';
import { uniformSource } from '../../../src/signals/random';
import { read } from './samples';

async function readAt(times, signal) {
  const text = times.map((time, i) => `${time},${signal(time, i)}`).join('\n');
  const { channels, notes } = await read(`time (s),a\n${text}`);
  return { ...channels[0], notes: notes.join(' ') };
}

/** At 100 Hz, each time off by up to `share` of a step. */
function jittered(count, share) {
  const uniform = uniformSource(1);
  return range(count).map((i) => (i + (i && share * (2 * uniform() - 1))) / 100);
}
const ringing = (time) =>
  time < 1 ? 0 : 9 * Math.exp(-20 * (time - 1)) * Math.cos(250 * (time - 1));

describe('a nearly even clock', () => {
  it.each([
    ['jitters', jittered(500, 0.2)],
    ['wanders by several steps', range(6000).map((i) => (i + 2 * Math.sin(i / 1000)) / 100)],
  ])('keeps its samples where it %s', async (_, times) => {
    const { values, step, notes } = await readAt(times, (_, i) => i % 7);
    expect(Array.from(values)).toEqual(times.map((_, i) => i % 7));
    expect(step).toBeCloseTo(0.01, 4);
    expect(notes).toMatch(/nearly even/);
  });

  it('marks the samples that it skips', async () => {
    const { values } = await readAt(jittered(300, 0.2).toSpliced(100, 20), (_, i) => i);
    expect([values.length, values[99], values[110], values[120]]).toEqual([300, 99, NaN, 100]);
  });
});

describe('an uneven clock', () => {
  const times = jittered(300, 0.45);

  it('is resampled at the right times, but not across a gap', async () => {
    const { step, values, notes } = await readAt(times.toSpliced(100, 20), (time) => 3 * time);
    expect(values[110]).toBeNaN();
    expect(values[200]).toBeCloseTo(600 * step, 10);
    expect(notes).toMatch(/resampled.*gaps/);
  });

  it('keeps the peaks of a ringing near the highest frequency', async () => {
    const { values } = await readAt(times, ringing);
    const written = times.map(ringing);
    expect([Math.min(...values), Math.max(...values)]).toEqual([
      Math.min(...written),
      Math.max(...written),
    ]);
  });

  it('follows a smooth signal more closely than straight lines would', async () => {
    const { values, step } = await readAt(times, (time) => Math.sin(20 * time));
    // A chord over the longest interval, 0.019 s, strays by (20 × 0.019)² / 8 = 0.018.
    const errors = values.slice(0, -1).map((value, k) => value - Math.sin(20 * k * step));
    expect(peak(errors)).toBeLessThan(0.018);
  });

  it('takes a finer step where an impact was sampled finely', async () => {
    const fine = range(40).map((i) => 1.0001 + i / 1000);
    const all = [...times.filter((time) => time < 1 || time > 1.04), ...fine].sort((a, b) => a - b);
    const pulse = (time) => Math.exp(-(((time - 1.02) / 0.003) ** 2));
    const { values, step } = await readAt(all, pulse);
    const impulse = step * values.reduce((sum, value) => sum + (value || 0), 0);
    expect(impulse / (0.003 * Math.sqrt(Math.PI))).toBeCloseTo(1, 1);
  });

  it('may give two samples one stamp', async () => {
    const { values } = await readAt(times.with(50, times[49]), (_, i) => Number(i === 50));
    expect(peak(values)).toBe(1);
  });
});

it.each([
  ['restarts', range(90).map((i) => (i % 60) / 100), /Line 62: .*restarted or wrapped/],
  ['wraps', range(90).map((i) => ((65_000 + 10 * i) % 65_536) / 1000), /restarted or wrapped/],
  ['has one stray row', range(90).map((i) => (i === 40 ? 0.1 : i / 100)), /Line 42: .*that row/],
  ['runs backwards', range(90).map((i) => 1 - i / 100), /reverse them/],
  ['lists two sensors in turn', range(90).map((i) => (i >> 1) ** 1.5 / 100), /repeats/],
])('gives safe advice on a clock that %s', async (_, times, advice) => {
  const { message } = await readAt(times, Math.sin).catch((error) => error);
  expect(message).toMatch(advice);
  expect(message).not.toMatch(/sort/i);
});

it('gives each channel the clock on its right, where the clocks come last', async () => {
  const { channels } = await read('a,time (s),b,time (s)\n3,0,1,2\n1,0.1,-1,2.5\n2,0.2,4,3');
  expect(channels).toMatchObject([{ step: 0.1 }, { step: 0.5, start: 2 }]);
});

it('says which columns of times it leaves out', async () => {
  const { channels, notes } = await read(
    'index,time (s),peak (N),time of max (s),b\n1,0,5,0.3,2\n2,1,4,1.9,7\n3,2,6,2.2,1',
  );
  expect(channels).toMatchObject([{ step: 1 }, { step: 1 }]);
  expect(notes.join()).toMatch(/"index" counts.*"time of max \(s\)" holds times/);
});

it.each([
  'time force (s),force,time acc (s),acc',
  't_force,force,t_acc,acc',
  'Force time,force,Acc time,acc',
])('knows the clocks that are named after their channels in %s', async (names) => {
  const { channels } = await read(`${names}\n0,3,2,1\n0.1,1,2.5,-1\n0.2,2,3,4`);
  expect(channels).toMatchObject([
    { name: 'force', step: 0.1 },
    { name: 'acc', step: 0.5, start: 2 },
  ]);
});

it('dates a record by its stamps, where the elapsed time is its clock', async () => {
  const { channels } = await read(
    'epoch (ms),elapsed (s),a\n1700000000500,0,3\n1700000000600,0.1,1\n1700000000700,0.2,2',
  );
  expect(channels).toMatchObject([{ step: 0.1, epoch: 1_700_000_000.5 }]);
});
