import { describe, expect, it } from 'vitest';
import { bytesOf } from '../matrices/samples';
import { workbook } from '../table/workbook-fixture';
import { readStoreyTable } from './readers';
import { STOREYS } from './samples';

const read = (content) => readStoreyTable(bytesOf(content));
const FRAME = { mass: [3e5, 2.505e5, 2e5], stiffness: [9e7, 8e7, 6e7] };

describe('storey tables', () => {
  it.each([
    STOREYS,
    'STIFFNESS [KN/MM]\tMASS [KG]\r\n90\t300000\r\n80\t250500\r\n60\t200000\r\n',
    'My frame;;\n\nFloor;Mass;Stiffness\n-;t;MN/m\n1;300;90\n2;250,5;80\n3;200;60\nTotal;750,5;\n',
    'story,height_m,mass_t,k_kN_per_m\n3,3,200,60000\n2,3,250.5,80000\n1,4,300,90000\n',
    'Level,Mass centre (m),Storey mass in tonnes,Lateral stiffness / MN/m\nRoof,5,200,60\nL2,5,250.5,80\nL1,5,300,90\nBase,,40,\n',
    'Etage,m (t),k (MN/m)\n3,200,60\n2,250.5,80\n1,300,90\n',
    'No.,Elevation (m),"Mass, m (10³ kg)",k (10^6 N/m)\n1,10.5,200,60\n2,7.5,250.5,80\n3,4,300,90\n',
    'floor mass (kN·s²/m)   stiffness (MN/m)\n300 90\n250.5 80\n200 60\n',
    'storey,mass (t),stiffness (MN/m)\n2,250.5,80\n3,200,60\n1,300,90\nFrom the design report\n',
  ])('reads %j', async (text) => {
    expect(await read(text)).toMatchObject(FRAME);
  });

  it('reads a workbook', async () => {
    const rows = [
      ['Mass', 'Stiffness'],
      ['t', 'MN/m'],
      [300, 90],
      [250.5, 80],
      [200, 60],
    ];
    expect(await read(workbook({ rows }))).toMatchObject(FRAME);
  });

  it('converts US units', async () => {
    const { mass, stiffness } = await read('mass (kip-s^2/in),stiffness (kips/ft)\n1,1\n');
    expect(mass[0]).toBeCloseTo(175126.835, 2);
    expect(stiffness[0]).toBeCloseTo(14593.903, 2);
  });

  it('says what it assumed, and only then', async () => {
    expect((await read(STOREYS)).notes).toEqual([]);
    expect((await read('mass,stiffness\n5,7\n4,6\n')).notes).toEqual([
      expect.stringContaining('kg and N/m are taken'),
      expect.stringContaining('Line 2 was taken as the lowest'),
    ]);
  });

  it.each([
    ['300\t90\n200\t60', /header/],
    [STOREYS.replace('(t)', '(kN)'), /"kn" is not a known unit/],
    [STOREYS.replace('(t)', '(ton)'), /"ton" is not a known unit/],
    [STOREYS.replace('(t)', 'x 10^3 (kg)'), /not a known unit/],
    [STOREYS.replace('250.5', ''), /Line 3, column 2: the mass is missing/],
    [STOREYS.replace('250.5', 'n/a'), /Line 3.*"n\/a"/],
    [STOREYS.replace('250.5', '250,5'), /Line 3 has 4 columns/],
    [STOREYS.replace('80000', '0'), /Line 3.*positive/],
    [STOREYS.replace('\n3,', '\n4,'), /storey missing/],
    [STOREYS.replace('\n3,', '\n2,'), /same storey/],
    [STOREYS.replace('\n3,', '\n3-5,'), /"3-5" does not say which/],
    [STOREYS.replace('\n1,', '\n#DIV/0!,'), /"#DIV\/0!" does not say which/],
    [STOREYS.replace('\n1,', '\n#JAKO/0!,'), /"#JAKO\/0!" does not say which/],
    ['mass,stiffness X,stiffness Y\n1,2,3', /both "stiffness X" and "stiffness Y"/],
    ['All in kN and tonnes\nmass,stiffness\n1,2', /Line 1 speaks of units/],
    ['mass,stiffness\n', /0 storeys/],
  ])('refuses %j', async (text, cause) => {
    await expect(read(text)).rejects.toThrow(cause);
  });
});
