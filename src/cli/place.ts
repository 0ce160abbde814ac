import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { allWorded, type Worded } from '../messages';
import { parseScenario } from '../scenario/parse';
import type { PlacementRequest } from '../scenario/placement';
import { parseRanges, parseSlots } from '../scenario/ranges';
import type { Sensor } from '../scenario/schema';
import { kindOfCode, layoutName } from '../scenario/sensors';
import { MOTIONS, QUANTITIES, SENSOR_KINDS } from '../structure/quantities';
import { afterPatience } from '../studies/execution/pool';
import { type Placement, placeSensors } from '../studies/placement';
import { withNumberedPoints } from '../studies/prepare/point-names';
import { describeParameters, formatNumber } from '../studies/present/labels';
import { errorCells, type Errors } from '../studies/scoring/scores';
import { affordableThreads } from './address-space';
import { readStudy } from './input';
import { type Cell, print, printJson, table, working } from './output';

type Listed = 'prices' | 'kinds' | 'fixed' | 'forbidden' | 'floors' | 'nodes';
type Flags = Omit<PlacementRequest, Listed> & Partial<Record<Listed, string>>;

/** Seconds of one core's work before threads are started. More cores repay that sooner. */
const PATIENCE = 4;

const CODES = SENSOR_KINDS.map((kind) => `${QUANTITIES[kind].sensor.code} (${kind})`).join(', ');

/** `4,2,1` for the three motions, or `s=3,a=1` for any kinds. */
function pricesFrom(text: string): PlacementRequest['prices'] {
  const parts = text.split(',');
  const prices = parts.map((part, i) => {
    const [price, code] = part.split('=').reverse();
    const unnamed = parts.length === MOTIONS.length ? MOTIONS[i] : undefined;
    return [code === undefined ? unnamed : kindOfCode(code), Number(price)] as const;
  });
  if (prices.every(([kind, price]) => kind && price > 0)) return Object.fromEntries(prices);
  throw new InputError(
    '--prices: give three positive ones, for displacement, velocity and acceleration, such as 4,2,1, or name each kind by its letter, such as s=3,a=1.',
  );
}

function kindsFrom(text: string): PlacementRequest['kinds'] {
  const kinds = [...text].map(kindOfCode);
  if (kinds.length > 0 && !kinds.includes(undefined))
    return SENSOR_KINDS.filter((kind) => kinds.includes(kind));
  throw new InputError(`--kinds: give some of the letters ${CODES}, such as va.`);
}

function requestFrom(flags: Flags): PlacementRequest {
  const { prices, kinds, fixed, forbidden, floors, nodes, ...plain } = flags;
  return {
    ...plain,
    ...(prices !== undefined && { prices: pricesFrom(prices) }),
    ...(kinds !== undefined && { kinds: kindsFrom(kinds) }),
    ...(fixed !== undefined && { fixed: parseSlots('--fixed', fixed) }),
    ...(forbidden !== undefined && { forbidden: parseSlots('--forbidden', forbidden) }),
    ...(nodes !== undefined && { nodes: nodes.split(',').map((node) => node.trim()) }),
    ...(floors !== undefined && {
      floors: parseRanges('--floors', floors, LIMITS.degreesOfFreedom),
    }),
  };
}

function describe(found: Worded<Placement>): string[] {
  const { method, window, parameters, worstAfterLoss } = found;
  const afterLoss =
    worstAfterLoss === null ? 'with no estimate' : `and ${formatNumber(worstAfterLoss)}`;
  const row = (name: string, sensors: Sensor[], errors: Errors | null): Cell[] => [
    name,
    layoutName(sensors),
    ...errorCells(errors),
  ];
  return [
    table(
      ['Layout', 'Sensors', 'Predicted Σδ', 'Displacement', 'Velocity', 'Load'],
      [
        row('Best found', found.sensors, found.predicted),
        ...found.baselines.map(({ name, sensors, predicted }) => row(name, sensors, predicted)),
      ],
    ),
    '',
    `It costs ${found.cost}. The error aimed at is ${formatNumber(found.aim)}, ${afterLoss} after the worst loss of one sensor.`,
    `The ${found.search} search scored ${found.evaluations} layouts for ${method} (${describeParameters({ window, ...parameters })}).`,
    ...found.notes,
  ];
}

export async function place(
  source: string,
  { json, ...flags }: Flags & { json?: boolean },
): Promise<void> {
  const { scenario: given, files } = await readStudy(source);
  const asked = { ...given, placement: { ...given.placement, ...requestFrom(flags) } };
  const { scenario } = await withNumberedPoints({ scenario: parseScenario(asked), files });
  const found = await working(json, ({ pool, progress }) =>
    placeSensors({ scenario, files }, scenario.placement, {
      pool: afterPatience(pool, PATIENCE / affordableThreads()),
      progress,
    }).then(allWorded),
  );
  if (json) await printJson(found);
  else print(...describe(found));
}
