// Work is not lost: to a reload, a link, another tab, failing storage or a failing worker.
import { labOn, RELEASED } from './support/lab';
import { example, expect, test } from './support/test';

const savedStudies = (page) =>
  page.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('hindsight'));
    return result(database.transaction('studies').objectStore('studies').getAll());
  });

const ownStudies = async (page) => (await savedStudies(page)).filter(({ edited }) => edited);

/** Each changes the noise to `percent`, and then reloads the page at an awkward moment. */
const RELOADS = {
  'at once': async ({ lab, page }, percent) => {
    await lab.type('Noise (%)', percent);
    await page.reload();
  },
  'while the page is busy': async ({ lab, page }, percent) => {
    await lab.field('Noise (%)').fill(String(percent));
    const reloaded = page.waitForEvent('load');
    await lab.field('Noise (%)').evaluate((field) => {
      field.blur();
      location.reload();
      for (const end = Date.now() + 600; Date.now() < end;);
    });
    await reloaded;
  },
  'from a slow server': async ({ lab, page }, percent) => {
    const slowly = (route) => setTimeout(() => route.continue(), 900);
    await page.route(({ pathname }) => pathname === '/', slowly, { times: 1 });
    await lab.type('Noise (%)', percent + 0.5);
    await lab.type('Noise (%)', percent);
    await page.reload();
  },
};

test('an edit survives a reload that follows it closely, in the same study', async ({
  lab,
  page,
}) => {
  await lab.open('./');
  for (const [i, [when, editAndReload]] of Object.entries(RELOADS).entries()) {
    await editAndReload({ lab, page }, i + 2);
    await expect(lab.field('Noise (%)'), when).toHaveValue(String(i + 2));
  }
  await lab.finished();
  expect(await ownStudies(page)).toHaveLength(1);
});

const LOSSES = {
  'another tab deletes the study': async (other) => {
    await other.open(`./${RELEASED.example}`);
    await other.click('Saved', 'Delete', 'Really delete');
    await expect(other.page.getByText('There are no others yet.')).toBeVisible();
  },
  'the storage is cleared': async ({ page }, address) => {
    const session = await page.context().newCDPSession(page);
    const { origin } = new URL(address);
    await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' });
  },
};
for (const [loss, lose] of Object.entries(LOSSES)) {
  test(`after ${loss}, the next save has its files`, async ({ lab, page, context, address }) => {
    await lab.open();
    await lab.drop(example('synthetic.AT2'));
    await lab.click('Use as the load');
    await lab.finished();
    const other = labOn(await context.newPage());
    await lose(other, address);
    await page.bringToFront();
    await lab.toggle('a2');
    const totals = await lab.totals();
    await expect(page.getByText('storage is full or blocked')).toHaveCount(0);
    await page.close();
    await other.page.goto('about:blank');
    await other.open('./');
    await expect(other.field('Load')).toContainText('synthetic.AT2');
    expect(await other.totals()).toEqual(totals);
  });
}

test('a pin on an untouched example is work, and is kept', async ({ lab, page }) => {
  await lab.open('./');
  await lab.tab('Placement');
  await lab.click('Pin this layout');
  const pin = lab.button('Compare 1 pinned');
  await expect(pin).toBeVisible();
  await page.reload();
  await expect(pin).toBeVisible();
  await page.goto('about:blank');
  await lab.open('./');
  await expect(pin).toBeVisible();
});

test(
  'work survives a reload and a new visit, with its upload',
  { tag: '@long' },
  async ({ lab, page }) => {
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
  },
);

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
  const other = labOn(await context.newPage());
  await other.open('./');
  await expect(other.layout()).toContainText('a2');
  await other.toggle('a5');
  await lab.toggle('a7');
  for (const [tab, layout] of [
    [lab, 'v1 a2 a7'],
    [other, 'v1 a2 a5'],
  ]) {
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
    expect((await lab.alert.innerText()).includes('memory')).toBe(fault.includes('memory'));
    await lab.click('Try again');
    expect((await lab.totals()).us).toBeLessThan(before.us / 2);
    await expect(lab.field('Noise (%)')).toHaveValue('1');
    faults.splice(0, Infinity, ...faults.filter((text) => !text.includes('Staged crash')));
  });
}

test('a worker whose script is missing is not blamed on memory', async ({
  lab,
  page,
  context,
  faults,
}) => {
  await context.route(/assets\/lab-.*\.js/, (route) => route.fulfill({ status: 404 }));
  await page.goto('./');
  await expect(lab.alert).toContainText('could not be loaded');
  await expect(lab.alert).not.toContainText('memory');
  await context.unrouteAll();
  await lab.click('Try again');
  await lab.finished();
  faults.splice(0, Infinity, ...faults.filter((text) => !text.includes('404')));
});
