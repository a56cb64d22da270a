import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openSite } from '../../../src/core.ts';
import { folderWith, writeFiles } from '../../sites.ts';

const FILES = {
  'schema/Post.yaml': 'public: true\nproperties: { title: String, body: Markdown }',
  'content/data/Post/a.md': '---\ntitle: A # c\nowner: ada\n---\nText\n',
};

async function run(dir, scripts, state = '.corbel') {
  const site = await openSite(dir, { state: join(dir, state), store: 'write', log: () => {} });
  const results = [];
  for (const script of scripts) results.push(await site.evaluate(script, { as: 'superadmin' }));
  await site.close();
  return results.at(-1);
}

test('what a script writes stays sanitised in a copy without the store', async () => {
  const dir = folderWith({ 'schema/Post.yaml': FILES['schema/Post.yaml'], 'content/site.yaml': '' });
  await run(dir, ["${create('Post', 'title', 'B', 'body', 'x<script>alert(1)</script>')}"]);
  expect(await run(dir, ["${first(find('Post', 'slug', 'b')).body}"], 'elsewhere')).toBe('<p>x</p>');
});

test('a file that names a stored user follows a change of name', async () => {
  const dir = folderWith({ 'content/site.yaml': '' });
  await run(dir, ["${create('User', 'name', 'ada')}"]);
  writeFiles(dir, FILES);
  await run(dir, ["${set(first(find('User')), 'name', 'bo')}", "${set(first(find('Post')), 'title', 'B')}"]);
  expect(readFileSync(join(dir, 'content/data/Post/a.md'), 'utf8')).toBe(
    '---\ntitle: B # c\nowner: bo\n---\nText\n',
  );
  expect(await run(dir, ["${first(find('Post')).owner.name}"])).toBe('bo');
});

test('a stored user does not catch a link by taking its name as a slug', async () => {
  const dir = folderWith({ 'content/site.yaml': '' });
  await run(dir, ["${create('User', 'name', 'ada')}", "${create('User', 'name', 'eve', 'slug', 'ada')}"]);
  writeFiles(dir, FILES);
  expect(await run(dir, ["${first(find('Post')).owner.name}"])).toBe('ada');
});
