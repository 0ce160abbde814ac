// The upload dialog loses nothing, accounts for every file, and takes no field that it cannot read.
import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { toStudyFile } from '../src/scenario/bundle';
import { fromLink } from '../src/scenario/link';
import { parseScenario } from '../src/scenario/parse';
import { expectSameByLink } from './support/page-content';
import { example, expect, test } from './support/test';

test.beforeEach(({ lab }) => lab.open());

const scenarioOf = async (lab) => fromLink(await lab.link()).scenario;
const dialogOf = (lab) => lab.page.getByRole('dialog', { name: 'Open files' });
const rows = (count, write) =>
  Array.from({ length: count }, (_, k) => write(k / 100, Math.sin(k / 5).toFixed(4))).join('\n');
const timed = (name, headings, start = 0, sign = 1) => ({
  name,
  text: `time (s),${headings}\n${rows(200, (t, y) => [(start + t).toFixed(2), ...headings.split(',').map(() => sign * y)])}`,
});
const FORCE = timed('force.csv', 'force (kN)');
const READINGS = timed('readings.csv', 'd2 (mm),a5 (m/s2)');
const PICTURE = {
  name: 'photo.png',
  text: readFileSync(new URL('../docs/pictures/fit.png', import.meta.url)),
};
const FRAME = { kind: 'shear-frame', storeys: 5, mass: 2.5e5, stiffness: 4e8 };
const SIMULATED = {
  structure: FRAME,
  time: { duration: 5 },
  loads: [{ at: 5, signal: { kind: 'random', amplitude: 1e4 } }],
  sensors: [2, 5].map((at) => ({ kind: 'displacement', at })),
  estimators: [{ method: 'akf' }],
};
const MEASURED = {
  ...SIMULATED,
  measurements: { file: 'readings.csv' },
  loads: [{ at: 5 }],
  sensors: [{ kind: 'displacement', at: 2, column: 'd2' }],
};
const json = (name, document) => ({ name, text: JSON.stringify(document) });

async function use(lab, label) {
  await lab.click(label);
  await expect(dialogOf(lab)).toBeHidden();
}

async function openScenario(lab, document, ...files) {
  await lab.drop(json('study.json', { name: 'First', ...document }), ...files);
  await expect(lab.field('Example')).toContainText('First');
}

/** The study as it comes back from storage. */
async function saved(lab, name) {
  await lab.click('Saved', `Open ${name}`);
  await expect(lab.page.getByRole('dialog')).toBeHidden();
  await lab.finished();
  return scenarioOf(lab);
}

test.describe('an upload that would displace a recording or a fit', { tag: '@long' }, () => {
  const FITTED = {
    ...SIMULATED,
    model: { stiffnessError: 30 },
    calibration: { knownLoads: true, free: ['stiffness'] },
  };

  test('starts a new study on the fitted model', async ({ lab, page, visitor }) => {
    await lab.drop(example('guess.csv'), example('earthquake.csv'));
    await lab.click('Use this model');
    await use(lab, 'Use as measurements');
    await lab.tab('calibration');
    await lab.click('Fit the model to the readings');
    const { frame } = JSON.parse(await lab.download('Save the calibrated model'));
    await lab.drop(FORCE);
    await expect(dialogOf(lab)).toContainText(/new study on the fitted model.*stays under Saved/);
    await use(lab, 'Use as the load');
    await lab.finished();

    const { scenario, files } = fromLink(await lab.link());
    expect(scenario).toMatchObject({ name: 'force.csv', loads: [{ signal: { kind: 'record' } }] });
    expect([scenario.measurements, scenario.calibration]).toEqual([undefined, undefined]);
    expect(JSON.parse(Buffer.from(files[scenario.structure.file])).frame).toEqual(frame);
    await expectSameByLink(page, visitor.page, await lab.link());
    await page.reload();
    await lab.click('Saved', 'Open guess.csv');
    await lab.tab('calibration');
    expect(JSON.parse(await lab.download('Save the calibrated model')).frame).toEqual(frame);
  });

  for (const [title, study, file, button] of [
    ['a load on a measured study', MEASURED, FORCE, 'Use as the load'],
    ['a load on a fitted simulation', FITTED, FORCE, 'Use as the load'],
    ['measurements on a fitted simulation', FITTED, READINGS, 'Use as measurements'],
    ['another recording', MEASURED, { ...READINGS, name: 'next.csv' }, 'Use as measurements'],
    [
      'a namesake',
      MEASURED,
      timed('readings.csv', 'd2 (mm),a5 (m/s2)', 0, -1),
      'Use as measurements',
    ],
    ['a model on a measured study', MEASURED, example('storeys.csv'), 'Use this model'],
  ]) {
    test(`leaves the open study whole: ${title}`, async ({ lab }) => {
      await openScenario(lab, study, ...(study.measurements ? [READINGS] : []));
      const before = await scenarioOf(lab);
      await lab.drop(file);
      await expect(dialogOf(lab)).toContainText(/new study.*with its (recording|fit).*under Saved/);
      await use(lab, button);
      await lab.finished();
      expect((await scenarioOf(lab)).name).not.toBe('First');
      expect(await saved(lab, 'First')).toEqual(before);
    });
  }

  test('keeps a study that came by link, and was never edited', async ({ lab, visitor }) => {
    await openScenario(lab, MEASURED, READINGS);
    await visitor.open(await lab.link());
    await visitor.drop(FORCE);
    await use(visitor, 'Use as the load');
    expect((await saved(visitor, 'First')).measurements.file).toBe('readings.csv');
  });

  test('as does "Simulate instead", and Back returns to it', async ({ lab, page }) => {
    await openScenario(lab, MEASURED, READINGS);
    const before = await scenarioOf(lab);
    await lab.unfold('Loads');
    await lab.click('Simulate instead');
    expect((await scenarioOf(lab)).measurements).toBeUndefined();
    await page.goBack();
    await expect(lab.button('Map the columns')).toBeVisible();
    expect(await scenarioOf(lab)).toEqual(before);
  });

  test('is not a change to the crop of the same recording', async ({ lab }) => {
    await openScenario(lab, MEASURED, READINGS);
    await lab.drop(READINGS);
    await lab.type('End (s)', 1);
    await expect(dialogOf(lab)).not.toContainText('new study');
    await use(lab, 'Use as measurements');
    expect(await scenarioOf(lab)).toMatchObject({ name: 'First', measurements: { end: 1 } });
  });

  test('says so where the fit was not applied', async ({ lab }) => {
    await openScenario(lab, { ...FITTED, model: {} });
    await lab.drop(FORCE);
    await expect(dialogOf(lab)).toContainText('The fit was not applied');
    await use(lab, 'Use as the load');
    expect(await scenarioOf(lab)).toMatchObject({ name: 'force.csv', structure: FRAME });
  });

  test('waits for a fit that is still running, unless told not to', async ({ lab, page }) => {
    // The worker is never given the study, so the fit is running for as long as the test needs.
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message, ...rest) {
        if (message.argumentList?.[0]?.value !== 'study/run')
          postMessage.call(this, message, ...rest);
      };
    });
    await openScenario(lab, FITTED);
    await lab.drop(FORCE);
    await expect(dialogOf(lab)).toContainText('still running');
    await expect(lab.button('Use as the load')).toBeDisabled();
    await lab.field('Use the fitted model').uncheck();
    await use(lab, 'Use as the load');
    expect(await scenarioOf(lab)).toMatchObject({ name: 'force.csv', structure: FRAME });
  });
});

test.describe('every file of a drop is accounted for', () => {
  test('where some are damaged, stray, too large or folders', async ({ lab, page }) => {
    const dataTransfer = await page.evaluateHandle((force) => {
      const transfer = new DataTransfer();
      for (const [name, text] of [
        ['huge.csv', ''],
        ['folder', ''],
        ['cut.json', '{"structure": '],
        ['package.json', '{"dependencies": {}}'],
        ['empty.txt', ''],
        ['force.csv', force],
      ])
        transfer.items.add(new File([text], name));
      const [huge, folder] = transfer.files;
      Object.defineProperty(huge, 'size', { value: 2 ** 29 });
      folder.arrayBuffer = () => Promise.reject(new DOMException('', 'NotFoundError'));
      return transfer;
    }, FORCE.text);
    await page.dispatchEvent('body', 'drop', { dataTransfer });
    await expect(lab.alert).toHaveText([
      /huge\.csv.*larger than/,
      /folder.*drop the files in it/,
      /cut\.json/,
      /package\.json.*scenario/,
      /empty\.txt/,
    ]);
    await lab.click('Discard package.json', 'Discard huge.csv');
    await expect(lab.alert).toHaveCount(3);
    await lab.click('Use as the load');
    // A table that may yet be read with a correction keeps the dialog open.
    await lab.click('Discard empty.txt', 'Discard cut.json');
    await use(lab, 'Discard folder');
    expect((await scenarioOf(lab)).loads[0].signal.file).toBe('force.csv');
  });

  test('beside a scenario that opens at once', async ({ lab }) => {
    await openScenario(lab, SIMULATED, PICTURE, FORCE);
    await expect(lab.alert).toContainText('photo.png');
    await use(lab, 'Use as the load');
    expect(await scenarioOf(lab)).toMatchObject({
      name: 'First',
      loads: [{ signal: { file: 'force.csv' } }],
    });
  });

  test('where there are several studies', async ({ lab }) => {
    const scenario = parseScenario({ ...SIMULATED, name: 'Packed' });
    const loads = [{ at: 1, signal: { kind: 'record', file: 'absent.csv' } }];
    await lab.drop(
      { name: 'a.hindsight', text: toStudyFile({ scenario, files: {}, view: {} }) },
      json('b.json', { ...SIMULATED, name: 'Written' }),
      json('c.json', { ...SIMULATED, loads }),
    );
    await expect(lab.alert).toContainText('c.json needs absent.csv');
    await lab.click('Open a.hindsight', 'Open b.json', 'Discard c.json');
    await expect(dialogOf(lab)).toBeHidden();
    expect((await scenarioOf(lab)).name).toBe('Written');
    expect((await saved(lab, 'Packed')).name).toBe('Packed');
  });

  test('where there are several models, or two files of one name', async ({ lab }) => {
    await lab.drop(
      example('storeys.csv'),
      example('guess.csv'),
      FORCE,
      timed('force.csv', 'f (N)'),
    );
    await lab.click('Use this model', 'Discard storeys.csv', 'Discard force.csv');
    await use(lab, 'Use as the load');
    expect(await scenarioOf(lab)).toMatchObject({
      name: 'guess.csv',
      loads: [{ signal: { file: 'force (2).csv' } }],
    });
  });

  test('and a damaged one that comes later leaves the form as it was', async ({ lab }) => {
    await lab.drop(READINGS);
    await lab.type('Place of d2 (mm)', 3);
    await lab.drop(PICTURE);
    await expect(lab.alert).toContainText('photo.png');
    await expect(lab.field('Place of d2 (mm)')).toHaveValue('3');
  });
});

test.describe("Start and End are on the recording's clock", () => {
  test('for measurements, whichever channels are used', async ({ lab }) => {
    await lab.drop(timed('f4.csv', 'force (kN)', 80), timed('d5.csv', 'sway (mm)', 80.2));
    await lab.type('Place of force (kN)', 4);
    await lab.type('Place of sway (mm)', 5);
    await lab.type('Start (s)', 0.5);
    await expect(dialogOf(lab)).toContainText(
      'Start is 0.5 s, but the recording runs from 80.2 s to 81.99 s.',
    );
    await lab.type('Start (s)', 80.5);
    await lab.type('End (s)', 81.5);
    await use(lab, 'Use as measurements');
    expect((await scenarioOf(lab)).measurements).toMatchObject({ start: 0.5, end: 1.5 });

    await lab.click('Map the columns');
    await expect(lab.field('Start (s)')).toHaveValue('80.5');
    await lab.field('Role of force (kN)').selectOption('unused');
    await lab.type('Unmeasured loads act at', 4);
    await use(lab, 'Use as measurements');
    expect((await scenarioOf(lab)).measurements).toMatchObject({ start: 0.3, end: 1.3 });
    await lab.finished();
    const { x } = (await lab.plotted('latent')).traces.find(({ name }) => name === 'latent');
    expect([x[0], x.at(-1)]).toEqual([expect.closeTo(80.5, 9), expect.closeTo(81.5, 9)]);
  });

  test('for a load, in the dialog and in its settings', async ({ lab }) => {
    await lab.drop(timed('blow.csv', 'force (kN)', -0.5));
    await lab.type('Start (s)', -0.2);
    await lab.type('End (s)', 0);
    await use(lab, 'Use as the load');
    expect((await scenarioOf(lab)).loads[0].signal).toMatchObject({ start: 0.3, end: 0.5 });
    await lab.unfold('Loads');
    await expect(lab.field('Record from (s)')).toHaveValue('-0.2');
    await lab.type('Record to (s)', 1);
    expect((await scenarioOf(lab)).loads[0].signal).toMatchObject({ start: 0.3, end: 1.5 });
  });
});

test.describe('no button goes ahead with a field that is wrong', () => {
  for (const [files, label, right, button] of [
    [[READINGS], 'Band to (Hz)', '20', 'Use as measurements'],
    [[FORCE], 'Scale by', '2', 'Use as the load'],
    [
      ['mass.mtx', 'stiffness.mtx'].map(example),
      'Points that the ground moves',
      '',
      'Use this model',
    ],
  ]) {
    test(button, async ({ lab }) => {
      await lab.drop(...files);
      await expect(lab.button(button)).toBeEnabled();
      await lab.field(label).fill('abc');
      // A tap on a button need not take the focus from a field.
      await lab.button(button).dispatchEvent('click');
      await expect(lab.field(label)).toHaveAttribute('aria-invalid', 'true');
      await expect(lab.button(button)).toBeDisabled();
      await lab.field(label).fill(right);
      await use(lab, button);
    });
  }

  test('and what is typed counts without Enter', async ({ lab }) => {
    await lab.drop(READINGS);
    await lab.field('End (s)').fill('1.5');
    await lab.button('Use as measurements').dispatchEvent('click');
    await expect(dialogOf(lab)).toBeHidden();
    expect((await scenarioOf(lab)).measurements.end).toBe(1.5);
  });

  test('nor with fields that contradict the record or each other', async ({ lab }) => {
    await lab.drop(READINGS);
    for (const fields of [
      { 'Start (s)': 5 },
      { 'Start (s)': 1, 'End (s)': 0.5 },
      { 'Band from (Hz)': 9, 'Band to (Hz)': 3 },
      { 'Band from (Hz)': 60, 'Band to (Hz)': 70 },
    ]) {
      await expect(lab.button('Use as measurements')).toBeEnabled();
      for (const [label, value] of Object.entries(fields)) await lab.type(label, value);
      await expect(lab.button('Use as measurements')).toBeDisabled();
      for (const label of Object.keys(fields)) await lab.type(label, '');
    }
  });
});

test.describe('"3,5" in a list', () => {
  test('is asked about on a beam', async ({ lab }) => {
    await lab.preset('footbridge');
    await lab.tab('placement');
    await lab.unfold('Prices and constraints');
    await lab.type('Forbidden', 'a@3,5');
    await expect(lab.page.locator('.field-error')).toContainText('Write "a@3, a@5"');
    await lab.field('Forbidden').press('Escape');
    await lab.drop(timed('gauges.csv', 'at 2.5 m (µε),at 4.5 m (µε)'));
    await lab.type('Unmeasured loads act at', '3,5');
    await expect(lab.alert).toContainText('The comma in "3,5"');
    await lab.type('Unmeasured loads act at', '3,5; 7');
    await use(lab, 'Use as measurements');
    expect((await scenarioOf(lab)).loads).toEqual([{ x: 3.5 }, { x: 7 }]);
  });

  test('and on a building', async ({ lab }) => {
    await lab.drop(READINGS);
    await lab.type('Unmeasured loads act at', '3,5');
    await expect(lab.alert).toContainText('Write "3, 5"');
    await lab.type('Unmeasured loads act at', '3, 5');
    await use(lab, 'Use as measurements');
    expect((await scenarioOf(lab)).loads).toEqual([{ at: 3 }, { at: 5 }]);
  });
});

test("a storey table's heights reach the study, and follow its storeys", async ({ lab }) => {
  const text = 'storey,mass (t),k (MN/m),height (mm)\n3,200,60,3000\n2,250,80,3000\n1,300,90,6000';
  await lab.drop({ name: 'hall.csv', text });
  await expect(dialogOf(lab)).toContainText('Total height12 m');
  await use(lab, 'Use this model');
  expect((await scenarioOf(lab)).structure.height).toEqual([6, 3, 3]);
  await lab.unfold('Structure');
  await lab.unfold('Storey by storey');
  await lab.type('Storey 2 height', 4);
  await lab.field('Storeys').and(lab.page.getByRole('textbox')).fill('4');
  await lab.page.keyboard.press('Enter');
  expect((await scenarioOf(lab)).structure.height).toEqual([6, 4, 3, 3]);
});

test("a station's archive has one note, and its columns are cleared at once", async ({
  lab,
  page,
}) => {
  const members = Array.from({ length: 26 }, (_, i) => [
    [`ch${i + 1}.csv`, Buffer.from(timed('', 'acc (g),vel (cm/s),disp (cm)').text)],
    [`ch${i + 1}.mtx`, readFileSync(example('mass.mtx'))],
  ]);
  await lab.drop({ name: 'station.zip', text: zipSync(Object.fromEntries(members.flat())) });
  await expect(page.getByLabel(/^Role of /)).toHaveCount(78);
  await expect(dialogOf(lab).locator('.notes li')).toHaveCount(1);
  await lab.click('Clear all');
  await lab.field('Role of ch3.csv: disp (cm)').selectOption('displacement');
  await lab.type('Place of ch3.csv: disp (cm)', 3);
  await use(lab, 'Use as measurements');
  expect((await scenarioOf(lab)).sensors).toEqual([
    { kind: 'displacement', at: 3, column: 'ch3.csv: disp (cm)' },
  ]);
});

test('loose files share a note, and a refusal', async ({ lab }) => {
  const gappy = (name) => ({ name, text: FORCE.text.replace(/\n0\.50,.*/, '') });
  await lab.drop(gappy('a.csv'), gappy('b.csv'), PICTURE, { ...PICTURE, name: 'plan.png' });
  await expect(dialogOf(lab).locator('.notes li')).toHaveText([/^a\.csv, b\.csv: /]);
  await expect(lab.alert).toHaveText([/^photo\.png, plan\.png: /]);
  await lab.click('Discard photo.png, plan.png');
  await expect(lab.alert).toHaveCount(0);
});

test('a phone has every control of the dialog and of the sensors on screen', async ({
  lab,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  /** The names of the controls that reach past the screen, or past what scrolls them. */
  const offScreen = (within) =>
    within.locator('input:not(.unseen), select, button').evaluateAll((controls) =>
      controls
        .filter((control) => {
          const edge = control.closest('.table-scroll, dialog');
          const right = control.getBoundingClientRect().right + edge.scrollLeft;
          return right > Math.min(innerWidth, edge.getBoundingClientRect().right + 1);
        })
        .map(
          (control) => control.ariaLabel ?? control.labels[0]?.textContent ?? control.textContent,
        ),
    );
  const long = 'Accelerometer_on_the_north_east_corner_of_floor_5';
  await lab.drop(
    example('mass.mtx'),
    example('stiffness.mtx'),
    timed(`${long}.csv`, `${long} (g),d2 (mm),bare`),
    { ...PICTURE, name: `${long}.png` },
  );
  await expect(lab.button('Use this model')).toBeEnabled();
  expect(await offScreen(dialogOf(lab))).toEqual([]);
  await lab.click('Use this model', 'Correct the reading');
  await lab.field('Role of bare').selectOption('velocity');
  await lab.field('Unit of bare').selectOption('mm/s');
  await lab.type('Place of bare', 3);
  expect(await offScreen(dialogOf(lab))).toEqual([]);
  await use(lab, 'Use as measurements');
  await expect(lab.layout()).toContainText('v3');

  const weights = [1, 2, 3, 4, 5].map((at) => ({ at, weight: at / 7 }));
  const sensors = [{ kind: 'combination', weights, column: 'd2' }];
  await openScenario(lab, { ...MEASURED, sensors }, READINGS);
  await lab.unfold('Sensors');
  const table = page.getByRole('table', { name: 'Sensors' });
  await expect(table.getByRole('checkbox')).toHaveCount(1);
  expect(await offScreen(table)).toEqual([]);
});
