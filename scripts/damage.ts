// Prints the table of docs/calibration.md on finding a member that has lost 30 % of its stiffness.
import { calibrate, type CalibrationReport } from '../src';
import type { FrameworkSpec } from '../src/kinds/framework/schema';
import type { ScenarioDocument, Sensor } from '../src/scenario/schema';
import { damaged, force, FRAME, MAST, quake, studyOf, TRUSS } from './damage-studies';

const DIAGONALS = 'U1L2 U2L3 U3L4 L4U5 L5U6 L6U7';
const ON_TRUSS = `${DIAGONALS} L1L2 L4L5 U3U4 L2U2 L5U5`;
/** Of the sound structure, in each row. */
const SOUND_TRIALS = 5;

type Row = [
  name: string,
  FrameworkSpec,
  loads: (seed: number) => ScenarioDocument['loads'],
  layout: string,
  members: string,
];

const ROWS: Row[] = [
  [
    'Truss, to 20 Hz at L3',
    TRUSS,
    (seed) => force('L3', 20, seed),
    'a@L2:z a@L4:z a@L6:z',
    ON_TRUSS,
  ],
  ['Truss, to 5 Hz at L4', TRUSS, (seed) => force('L4', 5, seed), 'a@L2:z a@L4:z a@L6:z', ON_TRUSS],
  ['Truss, to 6 Hz at L3', TRUSS, (seed) => force('L3', 6, seed), 's@L1L2 s@U4U5 a@L4:z', ON_TRUSS],
  [
    'Frame, earthquake',
    FRAME,
    quake,
    'a@A1:x a@A1:y a@C1:y a@A3:y a@C3:x a@C3:y',
    'A0D1 A2D3 B1B2',
  ],
  ['Mast, earthquake', MAST, quake, 'a@A8:x a@A8:y a@C4:x a@C4:y', 'A1A2 B0C1 C3D4'],
];

const accused = ({ parts = [] }: CalibrationReport): string[] =>
  parts.flatMap(({ name, weakened, suspected }) => (weakened || suspected ? name : []));

/** What the lab says would show a loss in the member, if it claims that any gauge would. */
function gaugeFor(member: string, { changes = [], unseen }: CalibrationReport): Sensor | undefined {
  const named = [...changes, unseen].find((found) => found?.cured?.includes(member))?.sensor;
  return named ?? (unseen?.shownByOwn.includes(member) ? { kind: 'strain', member } : undefined);
}

const spanOf = (values: number[], digits: number): string =>
  values.length > 0
    ? `${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)}`
    : '–';

async function measured(
  [name, sound, loads, layout, members]: Row,
  knownLoads: boolean,
): Promise<string[]> {
  const studyWith = (seed: number, ...weak: string[]): ScenarioDocument =>
    studyOf(damaged(sound, ...weak), sound, loads(seed), layout, {
      calibration: { knownLoads },
      noise: { seed },
    });
  const counts = { alone: 0, together: 0, unseen: 0, wrong: 0, named: 0, shown: 0, alarms: 0 };
  const [factors, seconds]: number[][] = [[], []];
  for (const [i, member] of members.split(' ').entries()) {
    const study = studyWith(i + 1, member);
    const before = process.cpuUsage();
    const report = await calibrate(study);
    seconds.push(process.cpuUsage(before).user / 1e6);
    const names = accused(report);
    const isUnseen = names.length === 0 && report.unseen?.members.includes(member);
    const outcome = !names.includes(member)
      ? isUnseen
        ? 'unseen'
        : 'wrong'
      : names.length > 1
        ? 'together'
        : 'alone';
    counts[outcome]++;
    if (outcome === 'alone')
      factors.push(report.parts?.find(({ weakened }) => weakened)?.factor ?? NaN);
    const gauge = outcome !== 'alone' && gaugeFor(member, report);
    const then =
      gauge && accused(await calibrate({ ...study, sensors: [...(study.sensors ?? []), gauge] }));
    counts.named += Number(Boolean(gauge));
    counts.shown += Number(`${then}` === member);
    console.error(
      `${name}, ${member}: ${outcome} ${names}${gauge ? `; with ${gauge.member}: ${then}` : ''}`,
    );
  }
  for (let seed = 1; seed <= SOUND_TRIALS; seed++)
    counts.alarms += Number(((await calibrate(studyWith(100 + seed))).changes ?? []).length > 0);
  const { alone, together, unseen, wrong, named, shown, alarms } = counts;
  return [
    ...[`${name}, \`${layout}\``, knownLoads ? 'known' : 'unknown', `${alone}`, spanOf(factors, 2)],
    ...[together, unseen, wrong, named > 0 ? `${shown} of ${named}` : '–', alarms].map(String),
    spanOf(seconds, 1),
  ];
}

for (const row of ROWS) {
  for (const knownLoads of [false, true])
    console.log(`| ${(await measured(row, knownLoads)).join(' | ')} |`);
}
