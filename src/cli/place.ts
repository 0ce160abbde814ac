import { writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, naming } from '../errors';
import { GENERIC_CATALOGUE } from '../formats/catalogue/generic';
import type { Instrument } from '../formats/catalogue/instrument';
import { readCatalogue } from '../formats/catalogue/read';
import { LIMITS } from '../limits';
import { allWorded } from '../messages';
import { parseScenario } from '../scenario/parse';
import type { PlacementRequest } from '../scenario/placement';
import { parseRanges, parseSlots } from '../scenario/ranges';
import { kindOfCode } from '../scenario/sensors';
import { MOTIONS, QUANTITIES, SENSOR_KINDS } from '../structure/quantities';
import { afterPatience } from '../studies/execution/pool';
import { withNumberedPoints } from '../studies/prepare/point-names';
import type { PlacedStudy } from '../studies/present/placement/placed-study';
import { reportHtml } from '../studies/present/placement/report';
import { scheduleCsv } from '../studies/present/placement/schedule';
import { searchStudy } from '../studies/present/placement/search-study';
import { affordableThreads } from './address-space';
import { readBytes, readStudy } from './input';
import { print, printJson, requireWritable, working, writingTo } from './output';
import { describePlacement } from './place-text';

type Listed = 'catalogue' | 'prices' | 'kinds' | 'fixed' | 'forbidden' | 'floors' | 'nodes';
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

async function catalogueFrom(file: string): Promise<Instrument[]> {
  if (file === 'generic') return [...GENERIC_CATALOGUE];
  const bytes = readBytes(file);
  return naming({ file }, () => readCatalogue(bytes));
}

async function requestFrom(flags: Flags): Promise<PlacementRequest> {
  const { catalogue, prices, kinds, fixed, forbidden, floors, nodes, ...plain } = flags;
  return {
    ...plain,
    ...(catalogue !== undefined && { catalogue: await catalogueFrom(catalogue) }),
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

interface Outputs {
  json?: boolean;
  curve?: boolean;
  report?: string;
  schedule?: string;
}

/** The files that a flag can ask for. Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark. */
const WRITERS = {
  report: reportHtml,
  schedule: (study: PlacedStudy): string => `\ufeff${scheduleCsv(study)}`,
};

/** Each is known to be writable, and to be neither the other nor one of the `read`. */
function filesToWrite(
  outputs: Outputs,
  read: string[],
): { name: keyof typeof WRITERS; path: string }[] {
  const taken = new Set(read.map((path) => resolve(path)));
  return (['report', 'schedule'] as const).flatMap((name) => {
    const path = outputs[name];
    if (path === undefined) return [];
    requireWritable(path, `--${name}`);
    if (taken.has(resolve(path)))
      throw new InputError(`--${name}: this command already uses ${path}. Give another name.`);
    taken.add(resolve(path));
    return { name, path };
  });
}

export async function place(
  source: string,
  { json, curve, report, schedule, ...flags }: Flags & Outputs,
): Promise<void> {
  const { scenario: given, files } = await readStudy(source);
  const asked = { ...given, placement: { ...given.placement, ...(await requestFrom(flags)) } };
  const read = [source, ...Object.keys(files).map((name) => resolve(dirname(source), name))];
  if (flags.catalogue) read.push(flags.catalogue);
  const written = filesToWrite({ report, schedule }, read);
  const { scenario } = await withNumberedPoints({ scenario: parseScenario(asked), files });
  const study = await working(json, ({ pool, progress }) =>
    searchStudy(
      { scenario, files },
      {
        pool: afterPatience(pool, PATIENCE / affordableThreads()),
        progress,
        curve: curve ?? report !== undefined,
      },
    ),
  );
  for (const { name, path } of written)
    writingTo(path, () => writeFileSync(path, WRITERS[name](study)), `--${name}`);
  // What is printed does not depend on the files that were asked for.
  if (!curve) delete study.found.curve;
  if (json) return printJson(allWorded(study.found));
  print(
    ...describePlacement(study),
    ...written.map(({ name, path }) => `The ${name} is in ${path}.`),
  );
}
