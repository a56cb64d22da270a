import { join } from 'node:path';
import { openSite, type Site } from '../../src/core.ts';
import { fileSnippet } from '../../src/problems/snippet.ts';
import { compileTemplate } from '../../src/script/compile.ts';
import { startRun } from '../../src/script/start.ts';
import { type Contender, sideBySide } from '../measure.ts';
import type { Figure, Outcome, Part } from '../part.ts';
import { writeFiles } from '../site.ts';

const CALLS = 2000;
const PAGE_SIZE = 25;

const SCHEMA = `properties:
  code: { type: String, indexed: true }
  score: { type: Integer, indexed: true }
`;

interface Item {
  slug: string;
  code: string;
  score: number;
  visibleToAuthenticatedUsers: boolean;
}

/** A call of `find`, and what it must give from the items that the user may read. */
interface Question {
  name: string;
  script(turn: number): string;
  expected(readable: Item[], turn: number): Item[];
}

/** Each question is asked with this many different arguments. */
const TURNS = 20;

const QUESTIONS: Question[] = [
  {
    name: 'indexed find',
    script: (turn) => `find('Item', 'code', 'code-${turn * 7}')`,
    expected: (readable, turn) => readable.filter(({ code }) => code === `code-${turn * 7}`),
  },
  {
    name: 'sorted and paged find',
    script: (turn) => `find('Item', sort('score', true), page(${(turn % 4) + 1}, ${PAGE_SIZE}))`,
    expected: (readable, turn) =>
      readable
        .toSorted((a, b) => b.score - a.score)
        .slice((turn % 4) * PAGE_SIZE)
        .slice(0, PAGE_SIZE),
  },
];

/** Queries by a signed-in user who is no admin, and who may read two nodes in three. */
export const find: Part = {
  name: 'find',
  summary: 'Queries as a signed-in user, at ten times the nodes',
  async run({ dir, runs, posts }) {
    const sets = [];
    const outcome: Outcome = { figures: [], targets: [] };
    try {
      for (const size of [posts, posts * 10]) sets.push(await itemsIn(join(dir, String(size)), size));
      for (const question of QUESTIONS) {
        const contenders = sets.map(({ site, items }) => asking(question, site, items));
        await sideBySide(contenders, 1);
        const [small, large] = (await sideBySide(contenders, runs)).map(perCall) as [Figure, Figure];
        outcome.figures.push(small, large);
        const name = `${large.name} ÷ ${posts.toLocaleString('en')}`;
        outcome.targets.push({ name, value: large.value / small.value, atMost: 2 });
      }
      return outcome;
    } finally {
      for (const { site } of sets) await site.close();
    }
  },
};

async function itemsIn(project: string, size: number): Promise<{ site: Site; items: Item[] }> {
  const items = Array.from({ length: size }, (_, at) => ({
    slug: `item-${at}`,
    code: `code-${Math.floor(at / 10)}`,
    // Distinct, and in no order, as the modulus is a prime.
    score: (at * 7919) % 1_000_003,
    visibleToAuthenticatedUsers: at % 3 > 0,
  }));
  writeFiles(project, { 'schema/Item.yaml': SCHEMA, 'content/data/Item.json': JSON.stringify(items) });
  const site = await openSite(project, { state: join(project, '.corbel') });
  await site.evaluate("${create('User', 'name', 'reader')}", { as: 'superadmin' });
  return { site, items };
}

function asking({ name, script, expected }: Question, site: Site, items: Item[]): Contender {
  const { viewer } = site.scope({ as: 'reader' }).data.rights;
  const readable = items.filter((item) => item.visibleToAuthenticatedUsers);
  const calls = Array.from({ length: TURNS }, (_, turn) => {
    const source = fileSnippet('<bench>', `\${join(extract(${script(turn)}, 'slug'), ' ')}`);
    const run = compileTemplate(site.engine, source, { strict: false });
    const slugs = expected(readable, turn).map(({ slug }) => slug);
    return { run, answer: slugs.join(' ') };
  });
  return {
    name: `${name}, ${items.length.toLocaleString('en')} nodes`,
    async measure() {
      const start = performance.now();
      for (let round = 0; round < CALLS / TURNS; round++) {
        for (const { run, answer } of calls) {
          // A new run each time, as one remembers the rights that it has worked out.
          const found = run(startRun(site.engine, viewer, { purpose: 'api' }));
          if (found !== answer) throw new Error(`${name}: expected "${answer}", not "${found}"`);
        }
      }
      return { milliseconds: performance.now() - start };
    },
  };
}

function perCall({ name, value, runs }: Figure): Figure {
  const micro = (milliseconds: number): number => (milliseconds * 1000) / CALLS;
  return { name, value: micro(value), unit: 'µs', runs: (runs ?? []).map(micro) };
}
