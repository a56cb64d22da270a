import { hash, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { Backend } from '../../src/store/backend.ts';
import { openBackend } from '../../src/store/open-backend.ts';
import { Records } from '../../src/store/records.ts';
import { newDatabase } from '../postgres.ts';
import { folderWith } from '../sites.ts';
import { STORES } from './projects.ts';

describe.each(STORES)('the backend for %s', (store) => {
  async function place(files = {}) {
    const projectDir = folderWith(files);
    const stateDir = join(projectDir, '.corbel');
    const databaseUrl = store === 'PostgreSQL' ? await newDatabase() : undefined;
    let last: Backend | undefined;
    const reopen = (mode = 'write') => {
      last?.close();
      last = openBackend({ projectDir, stateDir, storeDir: stateDir, databaseUrl, report: () => {} }, mode);
      return last;
    };
    onTestFinished(() => last?.close());
    return { projectDir, reopen };
  }

  test('keeps any text, the order of rows and keys, and blobs of any size', async () => {
    const { reopen } = await place();
    const odd = ['a\0b', '\ud800', '\udc00', '\ufffd', '"\\n\n', "'; --", '', 'NULL', '__proto__', '😀'];
    odd.push(randomBytes(5000).toString('hex'));
    const bytes = [Buffer.alloc(0), randomBytes(4 * 1024 * 1024 + 1)];
    const backend = reopen();
    backend.commit({
      rows: odd.map((text) => ['odd \0', text, { z: text, [text]: 1e21, a: [0.1] }]),
      blobs: new Map(bytes.map((each) => [hash('sha256', each), each])),
    });
    backend.commit({ rows: ['z', 'm', 'a', 'gone'].map((key) => ['t', key, {}]) });
    backend.commit({
      rows: [
        ['t', 'm', null],
        ['t', 'gone', null],
        ['t', 'z', { n: 1 }],
        ['t', 'z', { n: 2 }],
      ],
    });
    backend.commit({ rows: [['t', 'm', {}]] });
    const written = JSON.stringify([...backend.table('odd \0')]);

    const again = reopen();
    expect(again.tableNames().sort()).toEqual(['odd \0', 't']);
    expect([...again.table('odd \0').keys()]).toEqual(odd);
    expect(JSON.stringify([...again.table('odd \0')])).toBe(written);
    expect([...again.table('t')]).toEqual([
      ['z', { n: 2 }],
      ['a', {}],
      ['m', {}],
    ]);
    for (const each of bytes) expect(readFileSync(again.blob(hash('sha256', each))).equals(each)).toBe(true);
    expect(again.blob('0'.repeat(64))).toBeUndefined();
  });

  test('keeps the order in a commit of megabytes', async () => {
    const { reopen } = await place();
    const keys = ['d', 'c', 'e', 'a', 'b'];
    reopen().commit({ rows: keys.map((key) => ['t', key, { text: key.repeat(600_000) }]) });
    expect([...reopen().table('t').keys()]).toEqual(keys);
  });

  test('edits files with their rows, or does neither if a file has changed', async () => {
    const { projectDir, reopen } = await place({ a: 'old' });
    const edits = [
      { path: join(projectDir, 'a'), expected: Buffer.from('old'), content: Buffer.from('new') },
    ];
    const backend = reopen();
    backend.commit({ rows: [['t', 'first', {}]], edits });
    expect(() => backend.commit({ rows: [['t', 'second', {}]], edits })).toThrow('a has changed on disk');
    expect(readFileSync(join(projectDir, 'a'), 'utf8')).toBe('new');
    expect([...reopen().table('t').keys()]).toEqual(['first']);
  });

  test('keeps nothing that is written in the mode read, or after closing', async () => {
    const { reopen } = await place();
    const reader = reopen('read');
    reader.commit({ rows: [['t', 'a', {}]] });
    expect(reader.table('t').size).toBe(1);
    const writer = reopen();
    expect(writer.tableNames()).toEqual([]);
    writer.close();
    expect(() => writer.commit({ rows: [['t', 'a', {}]] })).toThrow('because the site is closed');
  });

  test('has records that expire, are updated, and are taken once', async () => {
    const { reopen } = await place();
    const records = new Records(reopen(), 'keys');
    records.put('expired', 1, { expires: Date.now() - 1 });
    records.put('once', 'x', { durable: false });
    expect([1, 2].map(() => records.update('count', (count = 0) => count + 1))).toEqual([1, 2]);
    expect(records.update('count', () => undefined)).toBeUndefined();
    expect([records.get('expired'), records.take('once'), records.take('once')]).toEqual([
      undefined,
      'x',
      undefined,
    ]);
    expect(new Records(reopen(), 'keys').entries()).toEqual([['count', 2]]);
  });
});
