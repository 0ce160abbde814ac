// Work is not lost: to a reload, a link, another tab, failing storage or a failing worker.
import { labOn } from './support/lab';
import { example, expect, test } from './support/test';

const savedStudies = (page) =>
  page.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('hindsight'));
    return result(database.transaction('studies').objectStore('studies').getAll());
  });

/** A write takes a moment, and a reload or a new tab must not overtake it. */
const savedAccelerometer = (page, floor) =>
  expect
    .poll(async () => (await savedStudies(page)).flatMap(({ scenario }) => scenario?.sensors))
    .toContainEqual(expect.objectContaining({ kind: 'acceleration', at: floor }));

test('work survives a reload and a new visit, with its upload', async ({ lab, page }) => {
  await lab.open();
  await lab.drop(example('synthetic.AT2'));
  await lab.click('Use as the load');
  await lab.toggle('a2');
  const totals = await lab.totals();
  await page.reload();
  expect(await lab.totals()).toEqual(totals);
  await page.goto('about:blank');
  await lab.open('./');
  await expect(lab.field('Load')).toContainText('synthetic.AT2');
  expect(await lab.totals()).toEqual(totals);
});

test(
  "opening someone's link leaves one's own work under Saved",
  { tag: '@long' },
  async ({ lab, visitor, address, page }) => {
    await visitor.open(address);
    await visitor.preset('case-1.2');
    const link = await visitor.link();
    await lab.open();
    await lab.toggle('v7');
    const own = await lab.totals();

    await page.goto(link);
    await expect(lab.field('Example')).toHaveValue('case-1.2');
    expect(await lab.totals()).toEqual(await visitor.totals());
    await lab.toggle('d8');
    await lab.click('Saved');
    await page.getByRole('button', { name: /^Open An earthquake/ }).click();
    await expect(lab.layout()).toContainText('v7');
    expect(await lab.totals()).toEqual(own);
  },
);

test('two tabs keep a study each', { tag: '@long' }, async ({ lab, context }) => {
  await lab.open();
  await lab.toggle('a2');
  await savedAccelerometer(lab.page, 2);
  const other = labOn(await context.newPage());
  await other.open('./');
  await expect(other.layout()).toContainText('a2');
  for (const [tab, floor] of [
    [other, 5],
    [lab, 7],
  ] as const) {
    await tab.page.bringToFront();
    await tab.finished();
    await tab.toggle(`a${floor}`);
    await expect(tab.layout()).toContainText(`a${floor}`);
    await savedAccelerometer(tab.page, floor);
  }
  for (const [tab, layout] of [
    [lab, 'v1 a2 a7'],
    [other, 'v1 a2 a5'],
  ]) {
    await tab.finished();
    await tab.page.reload();
    await expect(tab.layout()).toContainText(layout);
  }
});

const FAILURES = {
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  },
  blocked: () => {
    IDBFactory.prototype.open =
      Storage.prototype.getItem =
      Storage.prototype.setItem =
        () => {
          throw new DOMException('Blocked', 'SecurityError');
        };
  },
};
for (const [state, fail] of Object.entries(FAILURES)) {
  test(`when storage is ${state}, the page says so and keeps the study in its address`, async ({
    lab,
    page,
  }) => {
    await page.addInitScript(fail);
    await lab.open();
    await lab.click('Use the dark theme');
    await lab.toggle('a2');
    await expect(page.getByText('storage is full or blocked')).toBeVisible();
    const totals = await lab.totals();
    await expect(page).toHaveURL(/#study=/);
    await page.reload();
    expect(await lab.totals()).toEqual(totals);
  });
}

test('a study that was stored in format 1 opens whole', async ({ lab, page }) => {
  await lab.open();
  await page.evaluate(async () => {
    const scenario = {
      version: 1,
      name: 'Kept',
      structure: { kind: 'shear-frame', storeys: 3, mass: 1e5, stiffness: 1e8 },
      loads: [{ at: 3, signal: { kind: 'record', file: 'force.csv' } }],
      sensors: [{ kind: 'displacement', at: 3 }],
      estimators: [{ method: 'latent' }],
    };
    const bytes = new Uint8Array(await (await fetch('examples/force.csv')).arrayBuffer());
    const request = indexedDB.open('hindsight');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const transaction = request.result.transaction('studies', 'readwrite');
    const study = { version: 1, id: 'a', edited: true, savedAt: 1, scenario, view: { point: 2 } };
    transaction.objectStore('studies').put(study, 'study:a');
    transaction.objectStore('studies').put({ 'force.csv': bytes }, 'files:a');
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  });
  await page.goto('about:blank');
  await lab.open('./');
  await expect(lab.field('Example')).toContainText('Kept');
  await lab.plotted('latent', 'Displacement of floor 2');
});

const WORKER_FAULTS = {
  crashes: () => {
    self.postMessage = () => undefined;
    self.addEventListener('message', () => {
      throw new Error('Staged crash');
    });
  },
  'runs out of memory': () => {
    self.Float64Array = new Proxy(Float64Array, {
      construct() {
        throw new RangeError('Array buffer allocation failed');
      },
    });
  },
};
for (const [fault, stage] of Object.entries(WORKER_FAULTS)) {
  test(`a worker that ${fault} is replaced, and the study is kept`, async ({
    lab,
    page,
    faults,
  }) => {
    await lab.open();
    const before = await lab.totals();
    await page.workers()[0].evaluate(stage);
    await lab.type('Noise (%)', 1);
    await expect(lab.alert).toContainText('The worker stopped');
    await lab.click('Try again');
    expect((await lab.totals()).us).toBeLessThan(before.us / 2);
    await expect(lab.field('Noise (%)')).toHaveValue('1');
    faults.splice(0, Infinity, ...faults.filter((text) => !text.includes('Staged crash')));
  });
}
