import { writeFileSync } from 'node:fs';
import { parseScenario } from '../src/scenario/parse';
import { PRESETS } from '../src/scenario/presets';
import { runScenario } from '../src/studies/present/report';

// Tunes every preset afresh, and keeps what was found so that the presets open at once.
const rounded = (_key: string, value: unknown): unknown =>
  typeof value === 'number' ? Number(value.toPrecision(4)) : value;

const values: Record<string, unknown[]> = {};
for (const { id, document } of PRESETS) {
  console.error(`Tuning ${id}`);
  const { results } = await runScenario({ scenario: parseScenario(document), files: {} });
  values[id] = results.map((result) => {
    if ('refused' in result) return null;
    const found = Object.entries(result.parameters).filter(([name]) => name in result.tuned);
    return found.length > 0 ? Object.fromEntries(found) : null;
  });
}
writeFileSync('src/scenario/preset-values.json', JSON.stringify(values, rounded));
