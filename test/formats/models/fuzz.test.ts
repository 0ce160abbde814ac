import { expect, it } from 'vitest';
import { isInputError } from '../../../src/errors';
import { identifyFile } from '../../../src/formats/identify';
import { readMatrices } from '../../../src/formats/matrices';
import { readModel } from '../../../src/formats/models';
import { pointsFrom } from '../../../src/formats/models/tables/named-points';
import { readTables } from '../../../src/formats/models/tables/read';
import { frameworkInTables } from '../../../src/kinds/uploaded/tables';
import { uniformSource } from '../../../src/signals/random';
import { bytesOf, fixture, FIXTURES, TEXT_SAMPLES } from '../matrices/samples';
import { MATRIX_MODEL, MODAL, MODAL_MODEL, POINTS, STOREYS, TRUSS } from './samples';

const ROUNDS = 150;
const INSERTS = ['\n', ',', '-', ' ', '"', '0', '99999', '1e308', '\0\0\0\0', '\xff\xff\xff\x7f'];

function mutated(original, uniform) {
  const below = (count) => Math.floor(uniform() * count);
  const bytes = [...original];
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const at = below(bytes.length);
    const insert = Buffer.from(INSERTS[below(INSERTS.length)], 'latin1');
    [
      () => (bytes[at] = below(256)),
      () => (bytes[at] ^= 1 << below(8)),
      () => bytes.splice(at, insert.length, ...insert),
      () => bytes.splice(at, 0, ...insert),
      () => bytes.splice(at, 1 + below(uniform() < 0.8 ? 8 : bytes.length)),
    ][below(5)]();
  }
  return Uint8Array.from(bytes);
}

it.each([
  ...FIXTURES.map((name) => [name, fixture(name), readMatrices]),
  ...TEXT_SAMPLES.map(([shows, format, text]) => [`${format} with ${shows}`, text, readMatrices]),
  ['a storey table', STOREYS, readModel],
  ['a modal table', MODAL, readModel],
  ['the tables of a truss', TRUSS, (bytes) => readTables(bytes).then(frameworkInTables)],
  ['a table of points', POINTS, async (bytes) => pointsFrom(await readTables(bytes), 4)],
  ['JSON matrices', JSON.stringify(MATRIX_MODEL), readModel],
  ['JSON modes', JSON.stringify(MODAL_MODEL), readModel],
])('gives a result or a plain message for mutations of %s', async (_, content, reader) => {
  const uniform = uniformSource(1);
  const crashes = [];
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = mutated(bytesOf(content), uniform);
    for (const read of [reader, identifyFile]) {
      await read(bytes).catch((error) => isInputError(error) || crashes.push(error));
    }
  }
  expect(crashes).toEqual([]);
});
