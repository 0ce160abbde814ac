import { expect, test } from 'vitest';
import { SMALL_STUDY, workplace } from './support';

const { attempt, refusal, text, write } = workplace();
write('small.json', SMALL_STUDY);
write('cut.json', '{\n"loads": [,');
write('negative.csv', 'storey,mass,stiffness\n1,-3,4\n');

test.each([
  ['frobnicate', /unknown command/],
  ['run case-9', /not a file, a share link or a preset.*case-2\.3/],
  ['run cut.json', /cut\.json: .*not valid JSON/],
  ['run http://localhost/#study=AAAA', /link is cut off/],
  ['run small.json --histories', /--json/],
  ['run small.json --out force.csv', /--out: .*a file is in the way/],
  ['sweep small.json --windows 9:1', /--windows: cannot use "9:1"/],
  ['place small.json --count 10', /placement\.count: .*room for 9/],
  ['place small.json --prices 1,x,2', /--prices: give three/],
  ['estimate small.json', /method is missing/],
  ['inspect absent.csv', /absent\.csv: it does not exist/],
  ['inspect negative.csv', /^negative\.csv: Line 2: the mass is -3/],
  ['inspect small.json', /hindsight run/],
  ['inspect --mass mass.mtx', /both --mass and --stiffness/],
  ['serve --port 70000', /--port/],
])('hindsight %s', async (command, cause) => {
  expect(await refusal(...command.split(' '))).toMatch(cause);
});

const record = (file) => [{ at: 'ground', signal: { kind: 'record', file } }];
const [sine] = SMALL_STUDY.loads;

test.each([
  [{ sensors: [] }, /^sensors: there are none/],
  [{ sensors: [{ kind: 'velocity', at: 4 }] }, /^sensors\[1\]\.at: there is no floor 4/],
  [{ structure: { kind: 'shear-frame', mass: 0 } }, /^structure\.mass must be more than 0/],
  [{ time: { step: -1 } }, /^time\.step must be more than 0/],
  [{ estimators: [{ method: 'us', window: 500 }] }, /^estimators\[1\]\.window: .*Shorten/],
  [{ loads: record('absent.AT2') }, /absent\.AT2: it does not exist/],
  [{ loads: record('force.csv') }, /holds force, and acceleration is needed/],
])('a scenario with %j', async (fault, cause) => {
  expect(await refusal('run', write('bad.json', { ...SMALL_STUDY, ...fault }))).toMatch(cause);
});

test("a file's own text cannot drive the terminal", async () => {
  const output = await text('inspect', write('named.csv', 'time,\x1b[2Jroof\n0,1\n0.1,2\n0.2,1\n'));
  expect(output).toContain('roof');
  expect(output).not.toContain('\x1b');
});

test('fewer sensors than loads exits 2, after the diagnosis', async () => {
  const [loads, sensors] = [[sine, { ...sine, at: 3 }], SMALL_STUDY.sensors.slice(1)];
  const file = write('few.json', { ...SMALL_STUDY, loads, sensors });
  const { status, stdout, stderr } = await attempt('run', file, '--json');
  expect([status, JSON.parse(stdout).layout.verdict]).toEqual([2, 'not-invertible']);
  expect(stderr).toMatch(/^sensors: there are fewer \(1\) than loads \(2\).*\n$/);
});
