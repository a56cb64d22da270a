import { expect, onTestFinished, test, vi } from 'vitest';
import { siteWith } from '../../sites.ts';

async function open(settings = '{}') {
  const lines = [];
  const files = { 'content/site.yaml': settings, 'schema/Note.yaml': 'properties: { key: Encrypted }' };
  const site = await siteWith(files, {
    log: (line) => lines.push(line),
    env: { CORBEL_SECRET: 'a long secret for the tests' },
  });
  return { site, lines, run: (code) => site.evaluate(`\${{ ${code} }}`, { as: 'superadmin' }) };
}

test('log writes one line, with entities by type, name and id, and without secrets', async () => {
  const { lines, run } = await open();
  const id = await run(
    "const note = $.create('Note', {name: 'A', key: 'hunter2'}); $.log('a', null, [note], note.key); note.id",
  );
  await run("$.log('a\\r\\nb\\u001b[2K\\u2028')");
  expect(lines).toEqual([`a[Note(A, ${id})]******`, 'a\\r\\nb\\u001b[2K\\u2028']);
});

test('debug writes only if site.yaml says so', async () => {
  const sites = [await open(), await open('debug: true')];
  for (const { run } of sites) await run("$.debug('a')");
  expect(sites.map(({ lines }) => lines)).toEqual([[], ['debug: a']]);
});

test('config reads nested and dotted keys, and else gives the default', async () => {
  const { site } = await open('shop: { tax.rate: 20, open: false }\napp.title: Kiln');
  const keys = ['shop.tax.rate', 'shop.open', 'app.title', 'shop.none', 'constructor'];
  expect(await site.evaluate(keys.map((key) => `\${config('${key}', '-')}`).join())).toBe(
    '20,false,Kiln,-,-',
  );
});

test('a timer adds up the time for which it ran', async () => {
  const { site } = await open();
  const [scope, timer] = [site.scope(), site.engine.library.findFunction('timer')];
  const clock = vi.spyOn(performance, 'now');
  onTestFinished(() => clock.mockRestore());
  const results = ['start', 'pause', 'get', 'start', 'clear', 'get'].map((action, step) => {
    clock.mockReturnValue(step * 10);
    return timer.run(scope, 'a', action);
  });
  expect(results).toEqual([null, 10, 10, null, 20, 0]);
});
