import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { inTransaction } from '../../../src/script/transaction.ts';
import { Session } from '../../../src/store/postgres/session.ts';
import { createTables, lock, unlock } from '../../../src/store/postgres/writing.ts';
import { ZonedDate } from '../../../src/values/value.ts';
import { newDatabase, PASSWORD, query } from '../../postgres.ts';
import { KINDS_SITE } from '../kinds.ts';
import { NOTE } from '../projects.ts';
import { relayTo } from './relay.ts';
import { deploymentWith } from './sites.ts';

const FILES = { 'schema/Note.yaml': NOTE };

describe('a write', () => {
  test('whose answer is lost is looked up, and one that cannot be looked up says so and shows later', async () => {
    const deployment = await deploymentWith(FILES);
    const relay = await relayTo(deployment.url);
    const site = await deployment.open({ url: relay.url });
    const create = (name) => site.run(`$.create('Note', { name: '${name}' });`);
    relay.lose('its answer');
    await create('saved');
    relay.lose('the commit');
    await expect(create('not saved')).rejects.toMatchObject({ status: 503, code: 'not-saved' });
    relay.lose('its answer and the database');
    await expect(create('perhaps')).rejects.toThrow('the change may or may not be saved');
    expect(site.store.outage.code).toBe('database-lost');
    relay.mend();
    await site.store.refresh();
    expect(await site.names('Note')).toEqual(['saved', 'perhaps']);
    expect(site.heard.map(({ code }) => code)).toEqual(['database-lost', 'database-back']);
  });

  test('fails if another server got the same version, as after a lost lock', async () => {
    const deployment = await deploymentWith(FILES);
    const site = await deployment.open();
    const id = await site.run(`return $.create('Note', { name: 'a' }).id`);
    await query(
      deployment.url,
      `CREATE FUNCTION steal() RETURNS trigger LANGUAGE plpgsql
        AS 'BEGIN INSERT INTO corbel.commits VALUES (NEW.version, gen_random_uuid()); RETURN NEW; END';
      CREATE TRIGGER steal BEFORE INSERT ON corbel.commits FOR EACH ROW WHEN (pg_trigger_depth() = 0) EXECUTE FUNCTION steal()`,
    );
    const { graph } = site.engine;
    const rename = () =>
      inTransaction(site.scope({ as: 'superadmin' }), () => graph.set(graph.get(id), 'name', 'b'));
    expect(rename).toThrow('nothing was saved, because the database did not take the change');
    expect([await site.names('Note'), site.store.outage]).toEqual([['a'], undefined]);
  });
});

test('the database is told to end a session that falls silent, for as long as that has the lock', async () => {
  const session = new Session(await newDatabase());
  onTestFinished(() => session.close());
  const timeout = async () => (await session.query('SHOW idle_session_timeout', 30_000)).flat(2)[0];
  await createTables(session);
  await lock(session);
  expect(await timeout()).toBe('8s');
  await unlock(session);
  expect(await timeout()).toBe('0');
});

describe('opening', () => {
  const messagesFor = async (url) => (await (await deploymentWith(FILES, url)).open()).messages.join('\n');

  test('a dump of format 1 gives its values, links, changelog, upload and records', async () => {
    const deployment = await deploymentWith(KINDS_SITE);
    await query(deployment.url, readFileSync(join(import.meta.dirname, 'format-1.sql'), 'utf8'));
    const site = await deployment.open({
      env: { CORBEL_DATABASE_URL: deployment.url, CORBEL_SECRET: 'a key for tests' },
    });
    expect(site.messages).toEqual([]);
    const [node] = site.engine.graph.instancesOf(site.engine.graph.schema.types.get('Kinds'));
    expect(node.stored('big')).toBe(9007199254740993n);
    expect(node.stored('zoned')).toStrictEqual(new ZonedDate(Date.parse('2031-03-01T07:30:00Z'), '+02:00'));
    expect(node.related('peers').map((peer) => peer.stored('name'))).toEqual(['c', 'b']);
    expect(node.values.get('#changelog').length).toBeGreaterThan(0);
    const read = `return [$.find('Kinds')[0].secret, $.getContent($.find('File')[0], 'UTF-8')]`;
    expect(await site.run(read)).toEqual(['swordfish', 'hello']);
    expect(site.store.records('keys').entries()).toEqual([['a\0', { n: 1 }]]);
    await site.run(`$.create('Kinds', { name: 'later' });`);
    expect(await site.names('Kinds')).toEqual(['k', 'b', 'c', 'later']);
  });

  test('refuses a newer format and a damaged row, and a running server stops writing', async () => {
    const deployment = await deploymentWith(FILES);
    const site = await deployment.open();
    await site.run(`$.create('Note', { name: 'private words' });`);
    await query(deployment.url, 'UPDATE corbel.rows SET json = left(json, -1)');
    const damage = await messagesFor(deployment.url);
    expect(damage).toContain('the store is damaged: a row of "nodes" has the wrong shape');
    expect(damage).not.toContain('private words');
    await query(deployment.url, 'UPDATE corbel.format SET version = 2; DELETE FROM corbel.commits');
    expect(await messagesFor(deployment.url)).toContain(
      'the store has format 2, but this version of Corbel reads only format 1',
    );
    await expect(site.run(`$.create('Note');`)).rejects.toThrow('because the database has a newer format');
  });

  test('refuses an encoding that cannot hold all text', async () => {
    const url = await newDatabase("ENCODING 'LATIN1' TEMPLATE template0");
    expect(await messagesFor(url)).toContain('its encoding is LATIN1, and has to be UTF8');
  });

  test('for reading creates nothing', async () => {
    const deployment = await deploymentWith(FILES);
    const site = await deployment.open({ store: 'read' });
    await site.run(`$.create('Note');`);
    expect(await query(deployment.url, "SELECT FROM pg_namespace WHERE nspname = 'corbel'")).toEqual([]);
  });

  test('names the cause of a failure, and never the password', async () => {
    const url = await newDatabase();
    const withPassword = (password) => url.replace(PASSWORD, password);
    const causes = [
      [withPassword('top-secret'), 'cannot be opened: password authentication failed'],
      [withPassword('12/top-secret'), 'is no PostgreSQL URL'],
      [withPassword('12?top-secret'), 'is no PostgreSQL URL'],
      [withPassword('top-secret#1'), 'is no PostgreSQL URL'],
      [withPassword('top-secret').replace('postgres:', 'mysql:'), 'is no PostgreSQL URL'],
      [url.replace('/test_', '/no_test_'), 'does not exist'],
    ];
    for (const [bad, cause] of causes) {
      const { messages, problems } = await (await deploymentWith(FILES, bad)).open();
      expect(messages).toEqual([expect.stringContaining(cause)]);
      expect(inspect(problems)).not.toMatch(new RegExp(`top-secret|${PASSWORD}`));
    }
  });
});
