// Writes docs/glossary.md from the definitions that the page shows.
import { writeFileSync } from 'node:fs';
import { alphabetical } from '../src/ui/help/glossary';

const entries = alphabetical().map(({ term, meaning }) => `**${term}.** ${meaning}`);
const introduction =
  'The words that the lab and this manual use. The page gives the same explanations on hover, and under **Help**. [Methods](methods.md) describes each method.';

writeFileSync(
  new URL('../docs/glossary.md', import.meta.url),
  `${['# Glossary', introduction, ...entries].join('\n\n')}\n`,
);
