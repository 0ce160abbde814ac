import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { GENERIC_CATALOGUE } from '../../src/formats/catalogue/generic';
import { readCatalogue } from '../../src/formats/catalogue/read';
import { catalogueCsv } from '../../src/formats/catalogue/write';
import { identifyFile } from '../../src/formats/identify';
import { instrumentNoise } from '../../src/scenario/instrument-noise';
import { parseScenario } from '../../src/scenario/parse';
import { findPreset, OPENING_PRESET, presetScenario } from '../../src/scenario/presets';

const G = 9.80665;
const bytesOf = (...lines) => new TextEncoder().encode(lines.join('\r\n'));
const read = (...lines) => readCatalogue(bytesOf(...lines));
const HEADER = 'name,kind,noise,unit,price,directions';
const mems = { name: 'A', kind: 'acceleration', noise: 2.5, unit: 'mg', price: 1200 };
const parsed = (...catalogue) =>
  parseScenario({ ...presetScenario(findPreset(OPENING_PRESET)), placement: { catalogue } });

describe("a datasheet's noise", () => {
  // A step of 0.005 s passes 100 Hz, whose root is 10.
  it.each([
    ['acceleration', 1e-3 * G, ['mg', 'mg rms', 'mg (RMS)', 'mgrms']],
    ['acceleration', 1e-5 * G, ['µg/√Hz', 'μg/√(Hz)', 'ug/rtHz', 'µg rms/√Hz', 'ug / sqrt(Hz)']],
    ['acceleration', 1e-5 * G, ['ug/Hz^0.5', 'µg/Hz^(1/2)', 'µg Hz^-1/2', 'µg/Hz½', 'µg/vHz']],
    ['acceleration', 1e-8 * G, ['ng/sqrt(Hz)', 'ng per root hertz']],
    ['acceleration', 10, ['(m/s²)/√Hz', 'm/s^2/sqrtHz', 'm s⁻² Hz^-0.5']],
    ['acceleration', 1e-8, ['µGal', 'uGal']],
    ['velocity', 1e-8, ['nm/s/√Hz']],
    ['velocity', 1e-3, ['mm/s']],
    ['displacement', 1e-6, ['µm', 'microns']],
    ['drift', 1e-11, ['pm/√Hz']],
    ['strain', 1e-6, ['µε', 'ue', 'microstrain', 'µm/m']],
    ['strain', 1e-8, ['nε/√Hz']],
    ['tilt', Math.PI / 180, ['°', 'degrees']],
    ['tilt', 1e-3, ['mrad', 'mm/m']],
  ])('of %s is %d in SI for one of %j', (kind, expected, units) => {
    for (const unit of units) {
      const [instrument] = parsed({ ...mems, kind, noise: 1, unit }).placement.catalogue;
      expect(instrumentNoise(instrument, 0.005) / expected, unit).toBeCloseTo(1, 12);
    }
  });

  it('is in SI without a unit', () => {
    expect(instrumentNoise({ ...mems, unit: undefined }, 0.005)).toBe(2.5);
  });
});

describe("a scenario's instrument", () => {
  it.each([
    [{ price: undefined }, 'price: "B" has no price'],
    [{ price: 0 }, 'price: "B" has a price of 0'],
    [{ unit: '' }, 'unit: "B" has no unit'],
    [{ unit: 'µg/Hz' }, 'unit: "B" has its noise in "µg/Hz", which is not a known unit'],
    [{ unit: 'mm' }, 'unit: "B" has its noise in "mm", which does not suit an accelerometer. Use'],
    [{ kind: 'tilt', unit: 'µε' }, 'unit: "B" has its noise in "µε", which does not suit'],
    [{ name: 'A' }, 'name: "A" is the name of another'],
    [{ directions: ['x', '-x'] }, 'directions: "B" lists an axis twice'],
    [{ directions: [[1, 1, 0]] }, 'directions: "B" has a direction that is not an axis'],
  ])('with %j is refused', (changes, message) => {
    expect(() => parsed(mems, { ...mems, name: 'B', ...changes })).toThrow(
      `placement.catalogue[2].${message}`,
    );
  });
});

describe('a catalogue in CSV', () => {
  it.each([
    [HEADER, 'A,acceleration,2.5,mg,1200,1'],
    ['\ufeffUnit price;NOISE UNIT;Type;Noise;Model', '1.200,00 €;mg;Accelerometer;2,5;A'],
    ['Sensor,Measures,Noise,Cost (USD)', 'A,accel,2.5 mg,"$1,200"'],
    ['Name\tNoise (typ.) [mg]\tPrice', "A\t2.5\tCHF 1'200.-"],
    ['Quote 17, for the bridge', '', 'name,noise_mg,price,notes', '# old,1,2', 'A,2.5,"1,200",new'],
    ['sep=;', 'name;noise;price', ';mg;EUR', 'A;2,5;1 200', ';;'],
    ['name,noise,unit,price', ',-,,$', 'A,2.5,mg,1200', 'Total,,,1200'],
    ['name,noise (µm),noise (mg),price', 'A,,2.5,1.2e3'],
  ])('is read from %j', async (...lines) => {
    expect(read(...lines)).toEqual([mems]);
    expect(await identifyFile(bytesOf(...lines))).toBe('catalogue');
  });

  it.each([
    ['accelerometer', 'triaxial', 3],
    ['3-axis accelerometer', '', 3],
    ['acceleration', '"Z, X"', ['x', 'z']],
    ['acceleration', '2', 2],
  ])('takes the directions of %s, %s', (kind, cell, directions) => {
    expect(read(HEADER, `A,${kind},2.5,mg,1200,${cell}`)).toEqual([{ ...mems, directions }]);
  });

  it('reads back what was written, whatever the names', () => {
    const names = ['<b>', '__proto__', '=1+1', 'a, "b"; c', '# x', '007', "'=", 'Triaxial'];
    const catalogue = [
      ...GENERIC_CATALOGUE,
      ...names.map((name) => ({ ...mems, name, noise: 1.125, price: 1.125 })),
      { ...mems, directions: ['x', 'z'] },
      { name: 'Sum', kind: 'combination', noise: 1e-7, price: 1 },
    ];
    expect(read(catalogueCsv(catalogue))).toEqual(catalogue);
    expect(catalogueCsv(catalogue)).not.toMatch(/^"?=/m);
  });

  it.each([
    ['B,strain,1,µε,', '"B" has no price'],
    ['B,strain,1,,5', '"B" has no unit for its noise. Give one, such as µε'],
    ['B,strain,,µε,5', '"B" has no noise'],
    ['B,strain,1,mg,5', '"B" has its noise in "mg", which does not suit a strain gauge'],
    ['B,strain,1,µε,on request', '"B" has "on request" for its price'],
    ['B,strain,1,µε,1.2k', '"B" has "1.2k" for its price'],
    ['B,strain,-1,µε,5', '"B" has "-1" for its noise'],
    ['B,strain,1-2,µε,5', '"B" has "1-2" for its noise'],
    ['B,strain,about 1,µε,5', '"B" has "about 1" for its noise'],
    ['B,strain,1 mm/m,µε,5', '"B" has two units'],
    ['B,pressure,1,Pa,5', '"B" is of an unknown kind, "pressure"'],
    ['B,velocity,1,mm/s,5,4', '"B" has "4" for its directions'],
    [',strain,1,µε,5', 'the instrument has no name'],
    ['A,strain,1,µε,5', '"A" is the name of another'],
    ['B,strain,1,µε,1,200,1', 'it has 7 cells'],
    ['B,strain,1,µε,€5', 'the price is in €, but that of line 2 is in $'],
  ])('refuses %s', async (row, message) => {
    const lines = [HEADER, 'A,acceleration,2,mg,$10', '', row];
    expect(() => read(...lines)).toThrow(`Line 4: ${message}`);
    expect(await identifyFile(bytesOf(...lines))).toBe('catalogue');
  });

  it('names every bad row, a missing column, and a number that could be two', () => {
    expect(() => read(HEADER, 'A,strain,1,µε', 'B,strain,1,,5')).toThrow(
      /Line 2: "A".*Line 3: "B"/,
    );
    expect(() => read('name,kind,noise,unit', 'A,strain,1,µε')).toThrow(
      'no column gives the price',
    );
    expect(() => read('name;noise;price', 'A;2 mg;1.200')).toThrow('may mean 1.2 or 1200');
    expect(() => read(HEADER)).toThrow('lists no instrument');
    expect(() => read('t,a', '0,1')).toThrow('no table of instruments');
  });

  it('is not seen in a record or a model', async () => {
    const folder = new URL('../../public/examples/', import.meta.url);
    const others = [
      bytesOf('time,sensor,noise,price', '0,a,1,2', '1,a,2,3'),
      bytesOf('id,noise,cost', '1,0.5,2', '2,0.7,3'),
      ...readdirSync(folder).map((name) => new Uint8Array(readFileSync(new URL(name, folder)))),
    ];
    for (const bytes of others) expect(await identifyFile(bytes)).not.toBe('catalogue');
  });
});
