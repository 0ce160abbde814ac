// A user who works any control of the page, at random.
import { uniformSource } from '../../src/signals/random';
import { settled, unfoldAll } from './page-content';

/** Each is as likely as the others, however many controls it has. */
const AREAS = [
  '.structure',
  '.main-settings',
  '.more-settings',
  '[role=tablist]',
  '.view',
  '.scores',
  '.verdict',
];
/** These are not edits: they play, open a dialog or a table, or fill in a form that is not yet sent. */
const NO_EDITS =
  '.play-bar, .term, .new-output :is(input, select), .beam-tools, .editor-tools, .part-table .actions, .join, .push-button, .method-chooser, [type=file]';
const NO_EDIT_NAMES =
  /^Show the numbers|^Print the| as (HTML|CSV)$|^Import CSV|^Edit instruments|^template$|…$|^New sensor|^Its /;
/** The share of edits that go to the map, while it is in sight. */
const ON_THE_MAP = 0.4;
const FACTORS = [0.5, 2];
/** Not case 2.2, where each edit tunes the truncated smoother again, which takes minutes. */
const EXAMPLES = [
  'waiting',
  'hindsight',
  'example',
  'case-1.1',
  'footbridge',
  'damaged-storey',
  'truss-bridge',
];

/** Marks the controls of an area that can be worked, and describes them. */
function controlsIn(page, area) {
  return page.evaluate(
    ([where, barred, barredNames]) => {
      for (const old of document.querySelectorAll('[data-choice]')) delete old.dataset.choice;
      const nameOf = (one) => one.ariaLabel ?? (one.labels?.[0] ?? one).textContent.trim();
      return [...document.querySelectorAll(`${where} :is(button, select, input):enabled`)]
        .filter((one) => one.checkVisibility() && !one.closest(barred))
        .filter((one) => !new RegExp(barredNames).test(nameOf(one)))
        .map((one, i) => {
          one.dataset.choice = String(i);
          const options = [...(one.options ?? [])].filter(({ disabled }) => !disabled);
          const value = one.value || one.placeholder;
          return {
            i,
            name: nameOf(one),
            type: one.type,
            value,
            options: options.map((o) => o.value),
          };
        });
    },
    [area, NO_EDITS, NO_EDIT_NAMES.source],
  );
}

export function randomUser(lab, seed) {
  const { page } = lab;
  const random = uniformSource(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];

  async function work({ i, name, type, value, options }) {
    const control = page.locator(`[data-choice="${i}"]`);
    if (type === 'select-one') {
      const option = pick(options);
      await control.selectOption(option);
      return `${name}: ${option}`;
    }
    if (type === 'range') {
      await control.press(pick(['ArrowLeft', 'ArrowRight']));
      return `slide ${name}`;
    }
    if (type !== 'text') {
      await control.dispatchEvent('click');
      return `click ${name}`;
    }
    const text = Number(value) ? String(Number(value) * pick(FACTORS)) : pick(['1', '2', '']);
    await control.fill(text);
    // Text that the field refuses is taken back.
    for (const key of ['Enter', 'Escape']) await page.keyboard.press(key);
    return `${name}: "${text}"`;
  }

  /** The map's slots are marks on a drawing, and no controls. */
  async function anySlot(slots) {
    const slot = pick(slots);
    const name = await slot.getAttribute('data-slot');
    await slot.click({ force: true });
    return `click the slot ${name}`;
  }

  async function anyControl() {
    const slots = await page.locator('.map [data-slot]').all();
    if (slots.length > 0 && random() < ON_THE_MAP) return anySlot(slots);
    const controls = await controlsIn(page, pick(AREAS));
    return controls.length > 0 ? work(pick(controls)) : anyControl();
  }

  async function history() {
    const name = pick(['Undo', 'Undo', 'Redo']);
    await lab.button(name).dispatchEvent('click');
    return name;
  }

  async function example() {
    const id = pick(EXAMPLES);
    await lab.field('Example').selectOption(id);
    return `example ${id}`;
  }

  async function method() {
    const id = pick(['us', 'uf', 'latent', 'akf', 'kf']);
    await page.locator(`[data-offer="${id}"] input`).dispatchEvent('click');
    return `method ${id}`;
  }

  /** The second edit overtakes the run of the first. */
  async function hurry() {
    const first = await method();
    return `${first}, and at once ${await pick([history, method, example])()}`;
  }

  const moves = [...Array(10).fill(anyControl), history, example, method, hurry];
  /** Makes one edit, and says what it was. */
  return async () => {
    await settled(page);
    await unfoldAll(page);
    const done = await pick(moves)();
    // An edit that was refused has changed nothing.
    if (await lab.button('Dismiss').count()) await lab.click('Dismiss');
    return done;
  };
}
