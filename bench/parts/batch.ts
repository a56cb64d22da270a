import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSite } from '../../src/core.ts';
import { median } from '../measure.ts';
import type { Figure, Part } from '../part.ts';

const BATCH_SIZE = 1000;

const SCHEMA = `
public: true
storage: store
properties:
  serial: { type: Integer, unique: true }
  size: { type: Enum, format: "small, large", indexed: true }
`;

const createScript = (count: number): string => `\${{
  let made = 0;
  Structr.batch(function () {
    for (let step = 0; step < ${BATCH_SIZE}; step++, made++) {
      Structr.create('Item', { name: 'Item ' + made, serial: made, size: made % 2 ? 'small' : 'large' });
    }
    return made < ${count};
  });
}}`;

const DELETE_SCRIPT = `\${{
  Structr.batch(function () {
    const items = Structr.slice(function () { return Structr.find('Item'); }, 0, ${BATCH_SIZE});
    Structr.delete(items);
    return items.length > 0;
  });
}}`;

/** The milliseconds that each of the two scripts takes on a fresh site. */
async function measure(parent: string, count: number): Promise<{ create: number; remove: number }> {
  const dir = mkdtempSync(join(parent, 'site-'));
  mkdirSync(join(dir, 'content'));
  mkdirSync(join(dir, 'schema'));
  writeFileSync(join(dir, 'schema/Item.yaml'), SCHEMA);
  const site = await openSite(dir, { state: join(dir, '.corbel') });
  const timed = async (script: string, expected: number): Promise<number> => {
    const start = performance.now();
    await site.evaluate(script, { as: 'superadmin' });
    const elapsed = performance.now() - start;
    const left = Number(await site.evaluate("${size(find('Item'))}"));
    if (left !== expected) throw new Error(`expected ${expected} items, but there are ${left}`);
    return elapsed;
  };
  try {
    return { create: await timed(createScript(count), count), remove: await timed(DELETE_SCRIPT, 0) };
  } finally {
    await site.close();
    rmSync(dir, { recursive: true, force: true });
  }
}

/** Scripts that create and delete many nodes in the store, with `batch`. */
export const batch: Part = {
  name: 'batch',
  summary: 'Creating and deleting nodes in batches',
  async run({ dir, runs, posts }) {
    const figures: Figure[] = [];
    await measure(dir, BATCH_SIZE);
    for (const count of [1, 10].map((times) => Math.ceil((posts * times) / BATCH_SIZE) * BATCH_SIZE)) {
      const samples = [];
      for (let run = 0; run < runs; run++) samples.push(await measure(dir, count));
      const nodes = `${count.toLocaleString('en')} nodes`;
      figures.push(
        { name: `create ${nodes}`, value: median(samples.map(({ create }) => create)), unit: 'ms' },
        { name: `delete ${nodes}`, value: median(samples.map(({ remove }) => remove)), unit: 'ms' },
      );
    }
    return { figures, targets: [] };
  },
};
