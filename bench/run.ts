import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem, type } from 'node:os';
import { dirname, join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { ROOT, removeFolder } from './measure.ts';
import { isMet, type Part } from './part.ts';
import { adapter } from './parts/adapter.ts';
import { batch } from './parts/batch.ts';
import { build } from './parts/build.ts';
import { find } from './parts/find.ts';
import { kills, killsOnPostgres } from './parts/kills.ts';
import { photos } from './parts/photos.ts';
import { rebuild } from './parts/rebuild.ts';
import { scale } from './parts/scale.ts';
import { serve } from './parts/serve.ts';
import { stores } from './parts/stores.ts';
import { publish } from './publish.ts';
import { type Results, report } from './report.ts';

/** In the order in which they run. */
const PARTS: Part[] = [
  build,
  rebuild,
  photos,
  batch,
  scale,
  serve,
  adapter,
  find,
  stores,
  kills,
  killsOnPostgres,
];

const PEERS = ['hugo', 'eleventy', 'collections'];
const SAVED = join(ROOT, 'node_modules/.cache/corbel-bench/results.json');

const program = new Command('npm run bench --')
  .argument('[parts...]', 'the parts to run (default: all)')
  .option('--runs <count>', 'how often to measure each thing', count, 5)
  .option('--posts <count>', 'the size of the blog', count, 10_000)
  .addOption(
    new Option('--peers <names...>', 'the tools to compare with').choices([...PEERS, 'none']).default(PEERS),
  )
  .option('--json <file>', 'where the results are kept', SAVED)
  .option('--docs', 'run nothing, and write the kept results and their chart into docs/')
  .addHelpText(
    'after',
    `\nParts:\n${PARTS.map(({ name, summary }) => `  ${name.padEnd(12)}${summary}`).join('\n')}`,
  )
  .showHelpAfterError()
  .parse();
const { runs, posts, peers, json, docs } = program.opts();
const kept: Results | undefined = existsSync(json) ? JSON.parse(readFileSync(json, 'utf8')) : undefined;

if (!docs) await runParts(program.args.length > 0 ? program.args.map(partNamed) : PARTS);
else if (kept) publish(kept);
else program.error(`There are no results in ${json}. Run the benchmarks first.`);

async function runParts(parts: Part[]): Promise<void> {
  const results: Results = { machine: describeMachine(), runs, posts, parts: [] };
  const work = mkdtempSync(join(tmpdir(), 'corbel-bench-'));
  try {
    for (const { name, summary, run } of parts) {
      console.error(`${name}: ${summary}`);
      const dir = mkdtempSync(join(work, `${name}-`));
      results.parts.push({ name, summary, ...(await run({ dir, runs, posts, peers })) });
      keep(results);
    }
  } finally {
    console.log(`\n${report(results)}`);
    await removeFolder(work);
  }
  if (!results.parts.every(({ targets }) => targets.every(isMet))) process.exitCode = 1;
}

/** Parts that did not run keep their earlier results, if those were measured in the same way. */
function keep(results: Results): void {
  const isAlike = kept?.machine === results.machine && kept.runs === runs && kept.posts === posts;
  const all = [...results.parts, ...(isAlike ? kept.parts : [])];
  const parts = PARTS.flatMap((part) => all.find(({ name }) => name === part.name) ?? []);
  mkdirSync(dirname(json), { recursive: true });
  writeFileSync(json, `${JSON.stringify({ ...results, parts }, null, 2)}\n`);
}

function describeMachine(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}, ${memory} GB, ${type()}, Node ${process.versions.node}`;
}

function partNamed(name: string): Part {
  return PARTS.find((part) => part.name === name) ?? program.error(`There is no part "${name}".`);
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}
