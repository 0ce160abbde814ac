// Publishes the scenario's JSON Schema beside the page, where the package's exports find it too.
import { writeFileSync } from 'node:fs';
import { z } from 'zod';
import { scenarioSchema } from '../src/scenario/schema';

const schema = z.toJSONSchema(scenarioSchema.meta({ title: 'Hindsight scenario' }), {
  io: 'input',
});
writeFileSync('dist/page/scenario.schema.json', `${JSON.stringify(schema, null, 2)}\n`);
