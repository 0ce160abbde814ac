// After any sequence of edits, the page equals a fresh visit by its link.
import { range } from '../src/linalg/vector';
import { expectSameByLink } from './support/page-content';
import { randomUser } from './support/random-edits';
import { test } from './support/test';

const [ROUNDS, EDITS_A_ROUND] = [4, 4];
/** SEQUENCES=100 FIRST_SEQUENCE=6 tries others. */
const seeds = range(Number(process.env.SEQUENCES ?? 5), Number(process.env.FIRST_SEQUENCE ?? 1));

for (const seed of seeds) {
  test(
    `after random edits, the page equals a fresh visit by its link: sequence ${seed}`,
    { tag: seed > 1 ? '@long' : [] },
    async ({ lab, page, visitor }) => {
      await lab.open('./');
      // The map has more to work than a random walk among the views would reach.
      if (seed % 2 === 0) await lab.tab('Placement');
      const [edit, done] = [randomUser(lab, seed), []];
      for (let round = 0; round < ROUNDS; round++) {
        for (let i = 0; i < EDITS_A_ROUND; i++) done.push(await edit());
        await expectSameByLink(page, visitor.page, await lab.link(), done.join('\n'));
      }
    },
  );
}
