// Leaves channels out of real recordings, asks which to put back, and measures what each does for the load's estimate.
// `npx tsx scripts/next-sensor.ts FOLDER` names the folder of measured data.
import { join } from 'node:path';
import { calibrate, place, run, type ScenarioDocument } from '../src/index';
import type { Sensor } from '../src/scenario/schema';
import { layoutKey, sameSlot } from '../src/scenario/sensors';
import { markdownTable } from './markdown';
import { filesIn, hotel, knownOn, type RealStudy, shakeTable, tower, unison } from './real-studies';

const [root = '../shared/data/measured'] = process.argv.slice(2);

const STUDIES: [RealStudy, ScenarioDocument['calibration']][] = [
  [hotel('13'), knownOn('event06.csv')],
  [shakeTable('gm152s1'), knownOn('gm162s1.csv')],
  [tower, { knownLoads: true }],
  [unison, knownOn('later.csv')],
];

const rows = [];
for (const [{ folder, document }, calibration] of STUDIES) {
  const files = filesIn(join(root, folder));
  const all = (document.sensors as Sensor[]).map((one): Sensor => ({ ...one, holdOut: undefined }));
  const { model } = await calibrate({ ...document, sensors: all, calibration }, { files });
  files['fitted.json'] = new TextEncoder().encode(model);
  const studyWith = (sensors: Sensor[]): ScenarioDocument => ({
    ...document,
    structure: { kind: 'file', file: 'fitted.json' },
    damping: undefined,
    sensors: all.filter((one) => sensors.includes(one)),
    estimators: [{ method: 'latent' }],
  });
  const errorWith = async (...sensors: Sensor[]): Promise<number> => {
    const [result] = (await run(studyWith(sensors), { files })).results;
    return 'refused' in result ? NaN : Number(result.agreement?.at(-1)?.relativeError);
  };
  for (const kept of all) {
    const candidates = all.filter((one) => one !== kept);
    const request = { aim: 'input', keep: true, candidates } as const;
    const { sensors } = await place(studyWith([kept]), request, { files });
    const advised = candidates.findIndex((one) => sensors.some((own) => sameSlot(own, one)));
    const errors = [];
    for (const one of candidates) errors.push(await errorWith(kept, one));
    const figures = [
      await errorWith(kept),
      errors[advised],
      Math.min(...errors),
      Math.max(...errors),
    ];
    const names = [kept, candidates[advised]].map((one) => layoutKey([one]));
    rows.push([folder, ...names, ...figures.map((error) => error.toFixed(3))]);
  }
}
console.log(
  markdownTable(['Recording', 'Kept', 'Advised', 'Alone', 'With it', 'Best', 'Worst'], rows),
);
