import { describe, expect, test } from 'vitest';
import {
  changed,
  damaged,
  expanded,
  force,
  quake,
  studyOf,
  TRUSS,
} from '../../scripts/damage-studies';
import { calibrate, run } from '../../src/index';
import { subtract } from '../../src/linalg/matrix';
import { peak } from '../../src/linalg/vector';
import { gaussianSource } from '../../src/signals/random';
import { linesOf } from '../../src/signals/spectra/lines';
import {
  axesOf,
  axisOf,
  factorsAt,
  modelMaker,
  withRepeatsJoined,
} from '../../src/studies/calibration/axes';
import { centreAt, searchNear } from '../../src/studies/calibration/parts/centre';
import { candidateOf } from '../../src/studies/calibration/problem';
import { calibrationProblem } from '../../src/studies/prepare/calibrated';
import { prepareLoadedStructure } from '../../src/studies/prepare/loaded-structure';
import { bandMismatch } from '../studies/calibration-support';
import { inputOf, textFile } from '../studies/support';
import { expectWithin, faultOf, PRATT } from './support';

const DECK = 'a@L2:z a@L4:z a@L6:z';
const SHORT = { time: { step: 0.02, duration: 6 } };
const onTruss = (structure, loads, layout, more = {}) =>
  studyOf(structure, TRUSS, loads, layout, { ...SHORT, ...more });
const marked = ({ parts }, mark) => parts.filter((part) => part[mark]).map(({ name }) => name);
const adding = (study, sensor) => ({ ...study, sensors: [...study.sensors, sensor] });

describe('on the truss', () => {
  test('a diagonal with a weaker section stands out, and the saved model reads back', async () => {
    const sound = PRATT.structure;
    const structure = {
      ...sound,
      sections: { ...sound.sections, weak: { ...sound.sections.web, modulus: 0.7 * 2.1e11 } },
      members: sound.members.map((one) =>
        one.name === 'L5U6' ? { ...one, section: 'weak' } : one,
      ),
    };
    const outputs = [{ kind: 'strain', member: 'L5U6' }];
    const study = studyOf(structure, sound, force('L3', 20), DECK, { ...SHORT, outputs });
    const { model, ...report } = await calibrate(study);
    expect(marked(report, 'weakened')).toEqual(['L5U6']);
    expect(report.changes[0].parts[0].factor).toBeCloseTo(0.7, 1);
    expect(report.reasons[1]).toMatch(/^Member L5U6 stands out as weaker/);
    expect(JSON.parse(model).fit.variations[0].parts).toMatchObject([{ name: 'L5U6' }]);

    const saved = {
      ...study,
      model: { structure: { kind: 'file', file: 'm.json' } },
      calibration: undefined,
    };
    const options = { histories: true, files: { 'm.json': textFile(model) } };
    const [first, again] = [await run(study, options), await run(saved, options)].map(
      ({ results }) => results[0],
    );
    expect(again.errors.total).toBeCloseTo(first.errors.total, 6);
    expect(bandMismatch(first, again)).toBeLessThan(1e-3);

    const files = { 'm.json': textFile(model.replace('"name":"L5U6"', '"name":"other"')) };
    await expect(run(saved, { files })).rejects.toThrow(
      'the member L5U6, which the model does not',
    );
  });

  test('a sound one accuses nothing, nor does one whose members all stray a little', async () => {
    const report = await calibrate(onTruss(TRUSS, force('L3', 20), DECK));
    expect(report).toMatchObject({ applied: false, changes: [], scatter: 0 });
    const draw = gaussianSource(1, 0);
    const strayed = changed(TRUSS, () => Math.exp(0.03 * draw()));
    const other = await calibrate(onTruss(strayed, force('L3', 10), DECK));
    expect([...marked(other, 'weakened'), ...marked(other, 'suspected')]).toEqual([]);
  });

  test('members that explain the readings alike are named together, with the gauge that parts them', async () => {
    // A diagonal and the vertical beside it carry the same shear.
    const study = onTruss(damaged(TRUSS, 'U2L3'), force('L3', 6), 's@L1L2 s@U4U5 a@L4:z', {
      calibration: { knownLoads: true },
    });
    const report = await calibrate(study);
    expect(marked(report, 'weakened')).toEqual([]);
    expect(marked(report, 'suspected')).toEqual(expect.arrayContaining(['U2L3', 'L2U2']));
    expect(marked(await calibrate(adding(study, report.changes[0].sensor)), 'weakened')).toEqual([
      'U2L3',
    ]);
  });

  test('a loss that would go unseen has its gauge named, which then shows it', async () => {
    const study = onTruss(damaged(TRUSS, 'L6U7'), force('L4', 5), 'a@L2:z a@L4:z');
    const { changes, unseen, reasons } = await calibrate(study);
    expect(changes).toEqual([]);
    expect(unseen.shownByOwn).toContain('L6U7');
    expect(reasons.join(' ')).toMatch(/could miss a loss of 30 % in .*L6U7.* strain gauge/);
    const then = await calibrate(adding(study, { kind: 'strain', member: 'L6U7' }));
    expect(then.changes[0].parts.map(({ name }) => name)).toContain('L6U7');
  });

  test('a whole group is blamed for what all its members share, under a spread load', async () => {
    const loads = [{ ...force('L3', 20)[0], node: undefined, spread: 'uniform' }];
    const softer = changed(TRUSS, ({ group }) => (group === 'diagonals' ? 0.8 : 1));
    const report = await calibrate(
      onTruss(softer, loads, DECK, { calibration: { knownLoads: true } }),
    );
    expect(marked(report, 'weakened')).toEqual(['diagonals']);
    expect(report.changes[0].parts[0].factor).toBeCloseTo(0.8, 1);
  });

  test('groups cannot be freed where there are none', async () => {
    const { structure } = PRATT;
    const study = studyOf(structure, structure, force('L3', 20), DECK, {
      calibration: { free: ['groups'] },
    });
    expect((await faultOf(() => calibrate(study))).message).toContain('has no groups to fit');
  });
});

describe('on a symmetric mast, under ground motion in two directions', async () => {
  const mast = expanded({ kind: 'lattice-mast', panels: 4 });
  const study = studyOf(mast, mast, quake(), 'a@A4:x a@B4:y s@B1C2', {
    ...SHORT,
    noise: { percent: 0.1 },
    calibration: { knownLoads: true },
  });
  const given = await calibrationProblem(
    await prepareLoadedStructure(inputOf(study)),
    study.calibration,
  );
  const { structure } = given.believed;
  const whole = axesOf(structure, given.free);
  const axes = [
    ...whole,
    axisOf({ kind: 'member', name: 'A0A1' }, 0),
    axisOf({ kind: 'member', name: 'B1C2' }, 1),
  ];
  const lines = linesOf(given.readings);
  const problem = { ...given, members: structure.adapter.members, axes, lines, onEvaluation() {} };
  const [believed, free] = [axes.map(() => 0), [0, whole.length, whole.length + 1]];
  const search = searchNear(problem, centreAt(problem, believed), free);

  test('the reduced model answers as the full one does', () => {
    const mismatchAt = (point) => {
      const { gains } = candidateOf(modelMaker(given.believed, axes)(point), given, lines);
      return peak(subtract(search.family.candidateAt(point).gains, gains).data) / peak(gains.data);
    };
    expect(mismatchAt(believed)).toBeLessThan(1e-5);
    expect(mismatchAt(believed.with(free[2], Math.log(0.7)))).toBeLessThan(1e-3);
  });

  test('the curvature along a member is that of the misfit itself, though modes mix', () => {
    for (const axis of free.slice(1)) {
      const [curvature] = search.fitter([axis], believed).expand([0]).curvature.data;
      const step = 4 / Math.sqrt(curvature);
      const [below, middle, above] = [-step, 0, step].map(
        (value) => search.misfitAt(believed.with(axis, value)).cost,
      );
      expectWithin(0.2, (below - 2 * middle + above) / step ** 2, curvature);
    }
  });

  test('modes of one frequency share their factor', () => {
    const joined = withRepeatsJoined(axes, structure);
    const point = believed.with(
      axes.findIndex(({ role }) => role === 'frequency'),
      Math.log(1.1),
    );
    expect(factorsAt(joined, point).frequencies.slice(0, 3)).toEqual([1.1, 1.1, 1]);
  });
});
