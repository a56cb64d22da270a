import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectWith, STORES } from './projects.ts';
import { describeGraph, FILES, run, transaction } from './random-writes.ts';

test.each(STORES)(
  'after random transactions, some nested and some failing, a site reopened from %s has the same graph',
  async (store) => {
    const sessions = fc.array(fc.array(transaction, { minLength: 2, maxLength: 8 }), {
      minLength: 2,
      maxLength: 2,
    });
    const property = fc.asyncProperty(sessions, async (all) => {
      const project = projectWith(FILES, {}, store);
      let site = await project.open();
      for (const transactions of all) {
        for (const each of transactions) run(site.scope({ as: 'superadmin' }), each);
        const expected = describeGraph(site);
        expect(describeGraph(await project.open({ store: 'read' }))).toEqual(expected);
        await site.close();
        site = await project.open();
        expect([site.messages, describeGraph(site)]).toEqual([[], expected]);
      }
      await site.close();
    });
    await fc.assert(property, { seed: 4, numRuns: Number(process.env.RUNS ?? (store === 'lowdb' ? 30 : 2)) });
  },
  600_000,
);
