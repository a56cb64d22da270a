import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { openSite, type Site } from '../src/core.ts';

const COUNT = 50_000;
const REPEATS = 5;
const PASSWORD = 'a password for the bench';
const WORDS = 'kiln glaze wheel clay slip cone shard vase bowl jug plate tile ash salt raku bisque'.split(
  ' ',
);
const PATHS = [
  'lists/Post',
  'lists/Post?sort=title&page=500',
  'lists/Post?sort=-author',
  'lists/Post?rating.min=4&author.is=author-7',
  'lists/Post?q=raku+4711',
  'lists/Post?q=kil',
  'home',
];

const SCHEMA = `public: true
grants: { Editors: [read, write, create, delete] }
properties:
  title: String
  rating: Integer
  body: { type: Markdown, fulltext: true }
  author: { to: Author }
`;

const ADD_EDITOR = `\${addToGroup(first(find('Group')), create('User', 'name', 'eve', 'password', '${PASSWORD}'))}`;

function writeSite(dir: string): void {
  const word = (seed: number): string => `${WORDS[seed % WORDS.length]}`;
  const rows = Array.from({ length: COUNT }, (_, at) => {
    const body = Array.from({ length: 30 }, (_, step) => word(at + step) + ((at * step) % 997)).join(' ');
    return `post-${at},${word(at * 7)} ${word(at >> 4)} ${at},${at % 6},${body},author-${at % 50}`;
  });
  const authors = Array.from({ length: 50 }, (_, at) => `author-${at},Author ${at}`);
  for (const folder of ['schema', 'content/data', 'content/security'])
    mkdirSync(join(dir, folder), { recursive: true });
  writeFileSync(join(dir, 'schema/Post.yaml'), SCHEMA);
  writeFileSync(join(dir, 'schema/Author.yaml'), 'public: true');
  writeFileSync(join(dir, 'content/security/groups.yaml'), 'Editors: {}');
  writeFileSync(join(dir, 'content/data/Post.csv'), ['slug,title,rating,body,author', ...rows].join('\n'));
  writeFileSync(join(dir, 'content/data/Author.csv'), ['slug,name', ...authors].join('\n'));
}

async function signIn(site: Site): Promise<string> {
  await site.evaluate(ADD_EDITOR, { as: 'superadmin' });
  const body = JSON.stringify({ name: 'eve', password: PASSWORD });
  const response = await site.fetch(new Request('http://localhost/api/login', { method: 'POST', body }));
  return response.headers.getSetCookie()[0]?.split(';')[0] ?? '';
}

/** The milliseconds of one request, on the clock and in the processor. */
async function measure(site: Site, path: string, cookie: string) {
  const [start, used] = [performance.now(), process.cpuUsage()];
  const response = await site.fetch(
    new Request(`http://localhost/admin/api/${path}`, { headers: { cookie } }),
  );
  const text = await response.text();
  if (!response.ok) throw new Error(`${path}: ${text}`);
  const { user, system } = process.cpuUsage(used);
  return { wall: performance.now() - start, cpu: (user + system) / 1000, total: JSON.parse(text).total };
}

const dir = mkdtempSync(join(tmpdir(), 'corbel-bench-'));
writeSite(dir);
const site = await openSite(dir, { state: join(dir, '.corbel') });
try {
  const cookie = await signIn(site);
  const median = (times: number[]): number => Math.round(times.sort((a, b) => a - b)[times.length >> 1] ?? 0);
  const table = [];
  for (const path of PATHS) {
    const { wall, total } = await measure(site, path, cookie);
    const runs = [];
    for (let run = 0; run < REPEATS; run++) runs.push(await measure(site, path, cookie));
    const [later, cpu] = [median(runs.map((run) => run.wall)), median(runs.map((run) => run.cpu))];
    table.push({ path, total, first: Math.round(wall), later, cpu });
  }
  console.table(table);
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0]?.toFixed(1)}`,
  );
} finally {
  await site.close();
  rmSync(dir, { recursive: true });
}
