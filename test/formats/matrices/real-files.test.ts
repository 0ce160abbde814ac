import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { identifyFile } from '../../../src/formats/identify';
import { readMatrices } from '../../../src/formats/matrices';
import { pickVariable } from '../../../src/formats/matrices/pick';
import { forEachEntry } from '../../../src/linalg/sparse-entries';
import { hasSharedData, sharedData } from '../../support/shared-data';

const load = (path) => readFileSync(sharedData(path));

/** File, size, non-zeros, and Σ |a_ij| (i + 2j) with i and j from 1, as numpy and scipy give them. */
const EXPECTED = [
  ['measured/unison/C.txt', 5, 25, 1.029097893e6],
  ['measured/unison/M.txt', 5, 5, 8.714475e5],
  ['measured/unison/upK.txt', 5, 25, 8.7462693912e8],
  ['models/ArgyrisFrame_Ka.npy', 120, 584, 1.6019015192e15],
  ['models/ArgyrisFrame_Ma.npy', 120, 120, 1.5811702524e8],
  ['models/B76_inp.mat:C76', 76, 5776, 3.8808887455e11],
  ['models/B76_inp.mat:K76', 76, 5776, 1.36954377865e15],
  ['models/B76_inp.mat:M76', 76, 5776, 2.2898260534e7],
  ['models/ConcreteBuildingFrame.mat:K0', 2302, 57766, 5.14630270035e14],
  ['models/ConcreteBuildingFrame.mat:M0', 2302, 1389, 4.13299402655e3],
  ['models/bcsstk01.mtx', 48, 400, 3.86642499249e12],
  ['models/bcsstk02.rsa', 66, 4356, 8.58718355405e7],
  ['models/bcsstk08.mtx', 1074, 12960, 6.0847992371e14],
  ['models/bcsstm01.mtx', 48, 24, 2.916e5],
  ['models/bcsstm02.mtx', 66, 66, 4.81843225345e2],
  ['models/beam_MASS1.mtx', 14, 52, 1.113993e4],
  ['models/beam_STIF1.mtx', 14, 52, 1.067664e9],
  ['models/hbmat_KMatrix.matrix', 200, 992, 5.01423234353e14],
  ['models/hbmat_MMatrix.matrix', 200, 596, 1.43170746e7],
  ['models/rotorDiscTestMASS1.mtx', 345, 345, 9.70473719255e4],
  ['models/rotorDiscTestSTIF1.mtx', 345, 15833, 7.37407980025e15],
];

describe.skipIf(!hasSharedData)('real model files', () => {
  it.each(EXPECTED)('reads %s', async (source, size, count, checksum) => {
    const [path, name] = source.split(':');
    const matrix = pickVariable(await readMatrices(load(path)), name).matrix;
    expect([matrix.rows, matrix.cols, matrix.values.length]).toEqual([size, size, count]);
    let total = 0;
    forEachEntry(matrix, (i, j, value) => (total += Math.abs(value) * (i + 2 * j + 3)));
    expect(total / checksum).toBeCloseTo(1, 10);
    expect(await identifyFile(load(path))).toBe('matrices');
  });

  it('refuses the file with an entry too many', async () => {
    const altered = load('models/bcsstm08_ALTERED.mtx');
    await expect(readMatrices(altered)).rejects.toThrow(/states 1074 entries.*holds 1075/);
  });

  it('takes no record for a model', async () => {
    const motions = readdirSync(sharedData('motions')).map((name) => `motions/${name}`);
    const measured = [
      'Ground_floor.csv',
      'unison/white-noise.csv',
      'time-history-not-all-columns-filled.uff',
    ];
    for (const path of [...motions, ...measured.map((name) => `measured/${name}`)]) {
      expect(await identifyFile(load(path)), path).toBe('record');
    }
  });
});
