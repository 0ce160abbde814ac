import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readMatrices } from '../../src/formats/matrices';
import { pickVariable } from '../../src/formats/matrices/pick';
import { lowestModes } from '../../src/structure/modes';
import { hasSharedData, sharedData } from '../support/shared-data';
import { expectClose, expectDiagonalised, oracleSquares, rounded } from './modes-models';

async function readModel(files) {
  const [mass, stiffness] = await Promise.all(
    [files.mass, files.stiffness].map(async (reference) => {
      const [file, name] = reference.split(':');
      return pickVariable(await readMatrices(readFileSync(sharedData(file))), name).matrix;
    }),
  );
  return { mass, stiffness };
}

const flexibleHertz = ({ eigenvalues, rigidBodyModes }) =>
  eigenvalues.slice(rigidBodyModes).map((square) => Math.sqrt(square) / (2 * Math.PI));

describe.skipIf(!hasSharedData)('the modes of real models', () => {
  const models = hasSharedData
    ? JSON.parse(readFileSync(sharedData('expected.json'), 'utf8')).models
    : [];

  it.each(models)('are right for $stiffness', async (expected) => {
    const model = await readModel(expected);
    for (const count of [expected.rigidBodyModes + 3, Math.min(expected.dofs, 50)]) {
      const modes = lowestModes(model.mass, model.stiffness, count);
      expect(modes.rigidBodyModes).toBe(expected.rigidBodyModes);
      expectClose(flexibleHertz(modes).slice(0, 3), expected.frequencies, 1e-4);
      expectDiagonalised(model, modes, 1e-7);
    }
  });

  it('keep the rotor free when it is rounded to four digits', async () => {
    const expected = models.find(({ rigidBodyModes }) => rigidBodyModes > 0);
    const { mass, stiffness } = rounded(await readModel(expected), 4);
    const modes = lowestModes(mass, stiffness, 9);
    expect(modes.rigidBodyModes).toBe(6);
    expectClose(modes.eigenvalues.slice(6), oracleSquares({ mass, stiffness }).slice(6, 9), 1e-9);
  });

  it('are found for a free beam whose mass is singular', async () => {
    const model = await readModel({
      mass: 'models/beam_MASS1.mtx',
      stiffness: 'models/beam_STIF1.mtx',
    });
    const modes = lowestModes(model.mass, model.stiffness, 14);
    expect([modes.eigenvalues.length, modes.rigidBodyModes]).toEqual([11, 6]);
    expectDiagonalised(model, modes);
  });
});
