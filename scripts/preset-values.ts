import { writeFileSync } from 'node:fs';
import { parseScenario } from '../src/scenario/parse';
import known from '../src/scenario/preset-values.json';
import { PRESETS } from '../src/scenario/presets';
import { runScenario } from '../src/studies/present/report';

// Tunes the presets that have no values yet, and keeps what was found so that they open at once.
// Released presets keep theirs. To tune one again, delete its entry.
const rounded = (_key: string, value: unknown): unknown =>
  typeof value === 'number' ? Number(value.toPrecision(4)) : value;

const values: Record<string, unknown[]> = { ...known };
for (const { id, document } of PRESETS.filter(({ id }) => !(id in known))) {
  console.error(`Tuning ${id}`);
  const { results } = await runScenario({ scenario: parseScenario(document), files: {} });
  values[id] = results.map((result) => {
    if ('refused' in result) return null;
    const found = Object.entries(result.parameters).filter(([name]) => name in result.tuned);
    return found.length > 0 ? Object.fromEntries(found) : null;
  });
}
writeFileSync('src/scenario/preset-values.json', JSON.stringify(values, rounded));
