import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { openSite } from '../src/core.ts';

const COUNTS = [10_000, 100_000];
const BATCH_SIZE = 1000;
const REPEATS = Number(process.argv[3] ?? 3);
const STORAGE = process.argv[2] ?? 'store';

const schemaFor = (storage: string): string => `
public: true
storage: ${storage}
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
async function measure(count: number): Promise<{ create: number; remove: number }> {
  const dir = mkdtempSync(join(tmpdir(), 'corbel-bench-'));
  mkdirSync(join(dir, 'content'));
  mkdirSync(join(dir, 'schema'));
  writeFileSync(join(dir, 'schema/Item.yaml'), schemaFor(STORAGE));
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

function median(times: number[]): number {
  return times.toSorted((a, b) => a - b)[Math.floor(times.length / 2)] as number;
}

await measure(COUNTS[0] as number);
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, storage: ${STORAGE}, median of ${REPEATS} runs`,
);
const medians = { create: [] as number[], remove: [] as number[] };
for (const count of COUNTS) {
  const runs = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) runs.push(await measure(count));
  const [create, remove] = [median(runs.map((run) => run.create)), median(runs.map((run) => run.remove))];
  medians.create.push(create);
  medians.remove.push(remove);
  console.log(
    `${String(count).padStart(7)} nodes: create ${create.toFixed(0)} ms, delete ${remove.toFixed(0)} ms`,
  );
}
const ratio = ([small = 1, large = 1]: number[]): string => (large / small).toFixed(1);
console.log(
  `${ratio(COUNTS)} times the nodes: create ${ratio(medians.create)} times, delete ${ratio(medians.remove)} times as long`,
);
