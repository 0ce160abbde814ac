import { describe, expect, it } from 'vitest';
import { parseScenario } from '../../../src/scenario/parse';
import { setupOf } from '../../../src/scenario/setup';
import { weightsOf } from '../../../src/structure/readings';
import { structureOf } from '../../../src/studies/prepare/belief';
import { inspectModel } from '../../../src/studies/present/inspect';
import { bytesOf } from '../matrices/samples';
import { readStoreyTable } from './readers';

const read = (text) => readStoreyTable(bytesOf(text));
const table = (heading, cells, stiffness = 'MN/m') =>
  `storey;mass (t);stiffness (${stiffness});${heading}\n` +
  cells.map((cell, i) => `${i + 1};${300 - 50 * i};${90 - 10 * i};${cell}`).join('\n');
const near = (values) => values.map((value) => expect.closeTo(value, 12));

describe("a storey table's heights", () => {
  it.each([
    table('height (m)', [4.5, 3, 3.2]),
    table('Storey height [mm]', [4500, 3000, 3200]),
    table('h_cm', [450, 300, 320]),
    table('Floor-to-floor height (m)', ['4,5', 3, '3,2']),
    table('Elevation (m)', [4.5, 7.5, 10.7]),
    table('Height above ground (m)', [4.5, 7.5, 10.7]),
    table('Elevation (m);Height (m)', ['14.5;4.5', '17.5;3', '20.7;3.2']),
    'Story,Height,Mass,Stiff X\n,mm,kg,kN/m\nStory3,3200,2,6\nStory2,3000,2,8\nStory1,4500,3,9\nBase,,,\n',
    'Level,z (m),mass,stiffness\nRoof,110.7,2,6\nL2,107.5,2,8\nL1,104.5,3,9\nBase,100,,\n',
    'Level (m),mass,stiffness\n10.7,2,6\n7.5,2,8\n4.5,3,9\n0,,\n',
  ])('are read from %j', async (text) => {
    expect((await read(text)).heights).toEqual(near([4.5, 3, 3.2]));
  });

  it('are converted from feet', async () => {
    expect((await read(table('height (ft)', [15, 12]))).heights).toEqual(near([4.572, 3.6576]));
  });

  it.each([
    [table('height', [4, 3]), /no unit.*m is taken/],
    [table('elevation (m)', [4, 7]), /ground is taken to be at 0/],
  ])('come with what was assumed in %j', async (text, note) => {
    expect(await read(text)).toMatchObject({
      heights: [4, 3],
      notes: [expect.stringMatching(note)],
    });
  });

  it.each([
    [table('height (m)', [4, '', 3]), /Line 3.*missing/],
    [table('height (m)', [4, 0, 3]), /line 3/],
    [table('height (yd)', [4, 3, 3]), /"yd" is not a known unit/],
    [table('height', [144, 120, 120], 'kip/in'), /no unit/],
    [table('height (m)', [3.5, 7, 10.5]), /"storey height".*"elevation"/],
    [table('elevation (m)', [103.5, 107, 110.5]), /row for the base/],
    [table('height (m);height (ft)', ['3;10', '3;10']), /Keep only one/],
  ])('are left out, with the cause, from %j', async (text, cause) => {
    const { mass, heights, notes } = await read(text);
    expect([mass[0], heights]).toEqual([3e5, undefined]);
    expect(notes).toEqual([expect.stringMatching(/^The storeys' heights were left out/)]);
    expect(notes[0]).toMatch(cause);
  });

  it('may rise, under a heading that says whose they are', async () => {
    expect((await read(table('storey height (m)', [3, 6]))).heights).toEqual([3, 6]);
  });

  it.each(['hinges', 'H force (kN)', 'zone'])('are not looked for under %j', async (heading) => {
    const { heights, notes } = await read(table(heading, [4, 3]));
    expect([heights, notes]).toEqual([undefined, []]);
  });

  it('reach the drift ratio and the summary of a study that names the file', async () => {
    const files = { 's.csv': bytesOf(table('height (mm)', [5000, 2500])) };
    const scenario = parseScenario({
      structure: { kind: 'file', file: 's.csv' },
      loads: [{ at: 1, signal: { kind: 'step', amplitude: 1 } }],
      sensors: [],
    });
    const structure = await structureOf(setupOf({ scenario, files }));
    expect(weightsOf(structure, { kind: 'drift-ratio', at: 2 })).toEqual([
      [1, 0.4],
      [0, -0.4],
    ]);
    expect((await inspectModel(scenario.structure, files)).heights).toEqual([5, 2.5]);
  });
});
