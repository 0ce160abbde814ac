import katex from 'katex';
import { expect, it } from 'vitest';
import { EQUATIONS } from '../../src/estimators/equations';
import { METHOD_IDS } from '../../src/estimators/methods';

it.each(METHOD_IDS)('renders every step of %s', (method) => {
  expect(EQUATIONS[method].length).toBeGreaterThanOrEqual(3);
  for (const { tex } of EQUATIONS[method]) {
    const html = katex.renderToString(tex, { displayMode: true, throwOnError: true, strict: true });
    expect(html).toContain('katex-display');
  }
});
