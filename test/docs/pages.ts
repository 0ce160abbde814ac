import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/command';

const FENCE = /^ *```(\w*) ?(.*)\n([^]*?)^ *```$/gm;

export const textOf = (path) => readFileSync(join(ROOT, path), 'utf8');

/** A block's fence may name a file, as in "```json quake.json", which later examples can use. */
export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
]
  .filter((path) => path.endsWith('.md') && existsSync(join(ROOT, path)))
  .map((path) => ({
    path,
    prose: textOf(path).replace(FENCE, ''),
    blocks: Array.from(textOf(path).matchAll(FENCE), ([, language, file, code], i) => ({
      title: `${path}, block ${i + 1}`,
      language,
      file,
      code,
    })),
  }));

export const blocksIn = (...languages) =>
  PAGES.flatMap(({ blocks }) => blocks).filter(({ language }) => languages.includes(language));
