import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { repositoryWith } from '../../git/repositories.ts';
import { adminSite } from '../harness.ts';
import { SHOPS } from './shops.ts';

const POSTS = ['preview', 'apply', 'paste-targets', 'options', 'check', 'export', 'import'];
const NEW_TYPE = { operations: [{ op: 'create', path: 'Fair', value: { public: true } }] };
const read = (site, path) => readFileSync(join(site.dir, path), 'utf8');

async function statusesFor(client) {
  const posts = POSTS.map((name) => client.post(`structure/${name}`, NEW_TYPE));
  return new Set((await Promise.all([client.get('structure'), ...posts])).map(({ status }) => status));
}

describe('the guards', () => {
  it('keep visitors and other users out of every endpoint', async () => {
    const site = await adminSite(SHOPS, { users: { eve: [] } });
    expect(await statusesFor(site.as())).toEqual(new Set([401]));
    expect(await statusesFor(site.as('eve'))).toEqual(new Set([403]));
    expect(existsSync(join(site.dir, 'schema/Fair.yaml'))).toBe(false);
  });

  it('keep admins out in production, unless code is switched on', async () => {
    const env = { NODE_ENV: 'production' };
    expect(await statusesFor((await adminSite(SHOPS, { env })).as('admin'))).toEqual(new Set([403]));
    const open = await adminSite({ ...SHOPS, 'content/site.yaml': 'admin: { code: true }' }, { env });
    expect((await open.as('admin').post('structure/apply', NEW_TYPE)).status).toBe(200);
  });

  it('refuse bad input in plain words', async () => {
    const admin = (await adminSite(SHOPS)).as('admin');
    const refusal = async (name, body) => {
      const { status, body: answer } = await admin.post(`structure/${name}`, body);
      expect([400, 404, 422]).toContain(status);
      return answer.message;
    };
    expect(await refusal('apply', {})).toBe('"operations" must be a list, but is missing');
    expect(await refusal('apply', { ...NEW_TYPE, confirm: true })).toBe(
      '"confirm" must be text, but is true',
    );
    expect(await refusal('apply', { operations: [{ op: 'melt' }] })).toContain('unknown op "melt"');
    expect(await refusal('options', { rows: [7], inherited: [] })).toContain('"key" must be text');
    expect(await refusal('export', { format: 'pdf', types: [] })).toContain('one of xml, json, ts');
    expect(await refusal('check', { name: 'a', source: '1', type: 'Shpo' })).toContain('Shpo');
    for (const path of ['content/site.yaml', 'schema/../outside.js', 'schema/new.js'])
      expect(await refusal('apply', { operations: [{ op: 'writeFiles', files: { [path]: '' } }] })).toContain(
        'is not a file of the schema',
      );
  });
});

describe('a change', () => {
  it('reaches the API and the navigation with the very next request', async () => {
    const site = await adminSite(SHOPS);
    expect((await site.as().get('/api/Fair')).status).not.toBe(200);
    await site.as('admin').post('structure/apply', NEW_TYPE);
    expect((await site.as().get('/api/Fair')).status).toBe(200);
    const { types } = (await site.as('admin').get('session')).body;
    expect(types.find(({ name }) => name === 'Fair').isContent).toBe(true);
  });

  it('loses values only with the token of its preview', async () => {
    const site = await adminSite(SHOPS);
    const [admin, operations] = [site.as('admin'), [{ op: 'remove', path: 'Shop.motto' }]];
    const { body: preview } = await admin.post('structure/preview', { operations });
    expect(preview).toMatchObject({
      lost: [{ label: 'kiln', path: 'motto', before: 'Fired daily' }],
      uses: [{ file: 'content/pages/index.html' }],
      files: [{ path: 'schema/Shop.yaml' }, { path: 'content/data/Shop/kiln.yaml' }],
    });
    expect((await admin.post('structure/apply', { operations })).status).toBe(409);
    expect(read(site, 'content/data/Shop/kiln.yaml')).toContain('motto');
    expect((await admin.post('structure/apply', { operations, confirm: preview.token })).status).toBe(200);
    expect(read(site, 'content/data/Shop/kiln.yaml')).not.toContain('motto');
  });

  it('is previewed with a hundred of its values, and the number of all', async () => {
    const rows = Array.from({ length: 130 }, (_, at) => `s${at},${at}`);
    const site = await adminSite({ ...SHOPS, 'content/data/Shop.csv': ['slug,floors', ...rows].join('\n') });
    const operations = [{ op: 'remove', path: 'Shop.floors' }];
    const { body } = await site.as('admin').post('structure/preview', { operations });
    expect([body.lost.length, body.totals.lost]).toEqual([100, 131]);
  });

  it('is committed with the admin as its author', async () => {
    const { dir, git } = repositoryWith({ ...SHOPS, 'content/site.yaml': 'git: { commit: true }' });
    const site = await adminSite({}, { dir });
    await site.as('admin').post('structure/apply', NEW_TYPE);
    await expect
      .poll(() => git('log', '-1', '--format=%an', '--name-only'), { timeout: 15_000 })
      .toBe('admin\n\nschema/Fair.yaml');
  });

  it('to a method that has a file of its own goes into that file', async () => {
    const site = await adminSite(SHOPS);
    const { types } = (await site.as('admin').get('structure')).body;
    const { file } = types.find(({ path }) => path === 'Shop').methods[0];
    expect(file).toEqual({ path: 'schema/shout.js', text: SHOPS['schema/shout.js'] });
    const operations = [{ op: 'writeFiles', files: { [file.path]: "return 'Hey';\n" } }];
    await site.as('admin').post('structure/apply', { operations });
    expect(await site.live.use((now) => now.evaluate("${first(find('Shop')).shout}"))).toBe('Hey');
  });
});

describe('what is being typed', () => {
  it('is judged row by row in an options table', async () => {
    const row = (key, value, overridable = true) => ({ key, value, overridable });
    const { body } = await (await adminSite(SHOPS)).as('admin').post('structure/options', {
      rows: [row('A', '1'), row('multiline', '3'), row('B', '')],
      inherited: [row('MULTILINE', '0', false)],
    });
    expect(body.map(({ state }) => state)).toEqual(['valid', 'notOverridable', 'invalid']);
  });

  it('is checked by the lines of a method’s own source', async () => {
    const admin = (await adminSite(SHOPS)).as('admin');
    const check = async (source) =>
      (await admin.post('structure/check', { type: 'Shop', name: 'a', source })).body;
    expect(await check('upper(this.motto)')).toEqual([]);
    expect(await check('\nupper(this.moto)')).toMatchObject([
      { message: expect.stringContaining('moto'), location: { line: 2, column: 12 } },
    ]);
    expect(await check('{\n  let a = 1;\n  return (;\n}')).toMatchObject([
      { level: 'error', location: { line: 3 } },
    ]);
  });
});

describe('export and import', () => {
  it.each(['xml', 'json', 'ts'])('carry a type to another site as %s', async (format) => {
    const [from, to] = [await adminSite(SHOPS), await adminSite({ 'content/site.yaml': 'title: Other' })];
    const { body: exported } = await from.as('admin').post('structure/export', { format, types: ['Keeper'] });
    const { body: plan } = await to
      .as('admin')
      .post('structure/import', { file: 'types', text: exported.text });
    expect(plan.types).toContain('Keeper');
    await to.as('admin').post('structure/apply', { operations: plan.operations });
    expect(read(to, 'schema/Keeper.yaml')).toContain('born');
  });

  it('report the mistakes of a file, and plan nothing', async () => {
    const admin = (await adminSite(SHOPS)).as('admin');
    const { body } = await admin.post('structure/import', { file: 'broken.xml', text: '<export><type' });
    expect(body).toMatchObject({
      operations: [],
      problems: [{ level: 'error', location: { file: 'broken.xml' } }],
    });
  });
});

describe('a Structr export', () => {
  it('shows its settings, and refuses every change', async () => {
    const book = { type: 'object', properties: { isbn: { type: 'string', unique: true } } };
    const site = await adminSite({
      'deployment.conf': 'structr-version = 5.0\n',
      'schema/schema.json': JSON.stringify({ definitions: { Book: book } }),
    });
    const { body } = await site.as('admin').get('structure');
    expect(body.isReadOnly).toBe(true);
    expect(body.types[0].properties[0]).toMatchObject({ path: 'Book.isbn', settings: { unique: true } });
    const refusal = await site.as('admin').post('structure/apply', NEW_TYPE);
    expect([refusal.status, refusal.body.hint]).toEqual([409, expect.stringContaining('corbel import')]);
  });
});
