// A channel is chosen by its name, so no two may share one.
import type { Channel } from './record';
import { withoutEscapes } from './table/xlsx/escapes';

type Named = Pick<Channel, 'name' | 'file' | 'formerly'>;
type Naming = <T extends Named>(channels: T[]) => T[];

const asFormerly = ({ name, file, formerly }: Named): Named => ({ name, file, ...formerly });

/** A name depends on those of the other channels, so the former names go through the same steps. */
function withFormerNames<T extends Named>(channels: T[], naming: Naming): T[] {
  const named = naming(channels);
  if (!channels.some(({ formerly }) => formerly)) return named;
  return naming(channels.map(asFormerly)).map(({ name, file }, i) => {
    const isSame = name === named[i].name && file === named[i].file;
    return { ...named[i], formerly: isSame ? undefined : { name, ...(file && { file }) } };
  });
}

export const withDistinctNames: Naming = (channels) => withFormerNames(channels, numbered);

function numbered<T extends Named>(channels: T[]): T[] {
  const taken = new Set<string>();
  return channels.map((channel, i) => {
    let { name } = channel;
    while (taken.has(name)) name = `${name} #${i + 1}`;
    taken.add(name);
    return { ...channel, name };
  });
}

/** The channels of several files. A name that does not tell one apart gets its file's before it. */
export function namedInSet<T extends Named>(files: { file: string; channels: T[] }[]): T[] {
  const all = files.flatMap(({ file, channels }) =>
    channels.map((channel) => ({ ...channel, file: channel.file ?? file })),
  );
  return withFormerNames(all, prefixed);
}

function prefixed<T extends Named>(all: T[]): T[] {
  const counts = new Map<string, number>();
  for (const { name } of all) counts.set(name, (counts.get(name) ?? 0) + 1);
  const isTelling = (name: string): boolean => counts.get(name) === 1 && !/^Column \d+$/.test(name);
  return numbered(
    all.map((one) => (isTelling(one.name) ? one : { ...one, name: `${one.file}: ${one.name}` })),
  );
}

/** Without the name of its file. */
export const ownName = ({ name, file }: Named): string =>
  file !== undefined && name.startsWith(`${file}: `) ? name.slice(file.length + 2) : name;

/** In a set of files, a channel also answers to its file, and to its name with or without that. */
function namesOf({ name, file }: Named): string[] {
  if (file === undefined) return [name];
  const own = ownName({ name, file });
  const base = file.replace(/.*[/\\]/, '');
  return [own, file, base, base.replace(/\.\w+$/, ''), `${file}: ${own}`, `${base}: ${own}`];
}

/** A heading may be given with its unit or without, and in any letter case. */
const plainName = (name: string): string =>
  withoutEscapes(name)
    .replace(/\s*[([].*[)\]]\s*$/, '')
    .trim()
    .toLowerCase();

/** By name, or by number from 1. Undefined unless just one answers to it. */
export function channelNamed<T extends Named>(
  channels: T[],
  wanted: string | number,
): T | undefined {
  const exact =
    typeof wanted === 'number'
      ? channels[wanted - 1]
      : channels.find(({ name }) => name === wanted);
  if (exact) return exact;
  const former = channels.map(asFormerly);
  const [index] = [former, channels].flatMap((names) => placeOf(names, String(wanted)) ?? []);
  return channels[index];
}

function placeOf(channels: Named[], wanted: string): number | undefined {
  const exact = channels.findIndex(({ name }) => name === withoutEscapes(wanted));
  if (exact >= 0) return exact;
  const plain = plainName(wanted);
  const alike = channels.filter((channel) => namesOf(channel).map(plainName).includes(plain));
  return alike.length === 1 ? channels.indexOf(alike[0]) : undefined;
}
