import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

/** `rule` is the row under the header, which sets each column's alignment. */
export function markdownTable(
  header: string[],
  rows: string[][],
  rule: string[] = header.map(() => '---'),
): string {
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Replaces what stands between the page's two comments of this name. */
export async function writeBlock(path: string, name: string, markdown: string): Promise<void> {
  const [opening, closing] = [`<!-- ${name} -->`, `<!-- end of ${name} -->`];
  const page = readFileSync(path, 'utf8');
  const [from, to] = [page.indexOf(opening), page.indexOf(closing)];
  if (from < 0 || to < from) throw new Error(`${path} lacks ${opening} or ${closing}.`);
  const text = [page.slice(0, from) + opening, markdown, page.slice(to)].join('\n\n');
  writeFileSync(path, await format(text, { ...(await resolveConfig(path)), filepath: path }));
}
