import { expect } from '@playwright/test';

/** Until nothing is being loaded or worked out. */
export async function settled(page) {
  await expect(page.locator('.views')).toHaveAttribute('data-status', /done|failed/);
  await expect(page.locator('[aria-busy=true], progress, .loading')).toHaveCount(0);
}

/** Opens every fold, so that what they hold can be read and worked. */
export async function unfoldAll(page) {
  await expect
    .poll(() =>
      page.locator('main details').evaluateAll((folds) => {
        for (const fold of folds) fold.open = true;
        return folds.every((fold) => fold.querySelector('.fold-body')?.hasChildNodes());
      }),
    )
    .toBe(true);
}

/**
 * The names, numbers and sentences on the page, a line each: its text, the values of its controls,
 * and its charts' data. A study that cannot run has no results to compare: the last good ones stay
 * behind its message, dimmed.
 */
export function contentOf(page) {
  return page.evaluate(() => {
    const failed = document.querySelector('.views').dataset.status === 'failed';
    // These tell of the visit, of where the pointer is, or of how far a table has been paged.
    const passing =
      '.notices button, .notices .notice:not(.error), .slot-hint, .map-readout, .modebar-container, .editor-foot, .part-table';
    const lastGood = '.view, .scores, .play-bar, .structure, .more-settings, .readout';
    const ignored = failed ? `${passing}, ${lastGood}` : passing;
    const rounded = (value) => (typeof value === 'number' ? +value.toPrecision(6) : value);
    const digest = (values = []) => {
      const numbers = Array.from(values).flat().filter(Number.isFinite);
      return [numbers.length, rounded(numbers.reduce((sum, value) => sum + Math.abs(value), 0))];
    };
    const linesOf = (node) => {
      if (node instanceof Text) return node.data.trim() || [];
      if (!(node instanceof Element) || node.matches(ignored) || node.hidden) return [];
      if (node.matches('.plot'))
        return [
          ...(node.layout?.annotations ?? []).map(({ text }) => text),
          ...(node.data ?? [{}]).map(({ name, x, y }) => `${name} ${digest(x)} ${digest(y)}`),
        ];
      if (node.matches('select')) return `[${node.selectedOptions[0]?.text}]`;
      if (node.matches('input, textarea'))
        return `[${node.type === 'checkbox' ? node.checked : node.value || node.placeholder}]`;
      const state = ['aria-label', 'aria-pressed', 'aria-selected'].flatMap(
        (name) => node.getAttribute(name) ?? [],
      );
      return [state.length ? `<${state}>` : [], [...node.childNodes].flatMap(linesOf)].flat();
    };
    const parts = [...document.querySelectorAll('header select, main')];
    // How long a method took is the one figure that may differ.
    const timed = (line) => line.replace(/^[\d.]+ m?s$/, 'a time');
    return [document.title, ...parts.flatMap(linesOf).map(timed)];
  });
}

/** Opens `link` as a new visit, which must come to show what `page` does. */
export async function expectSameByLink(page, fresh, link, message) {
  await fresh.goto('about:blank');
  await fresh.goto(link);
  for (const one of [page, fresh]) await settled(one);
  await expect(async () => {
    const contents = [];
    for (const one of [page, fresh]) {
      await settled(one);
      await unfoldAll(one);
      contents.push(await contentOf(one));
    }
    expect(contents[0], message).toEqual(contents[1]);
  }).toPass({ timeout: 60_000 });
}
