import { expect, test } from 'vitest';
import { EXPORT, STUDIO, studio } from './studio.ts';

const FILE = 'content/localizations.yaml';

test('a change touches only its own text, and takes effect at once', async () => {
  const { admin, visitor, read } = await studio();
  await admin.patch('localizations', { key: 'more', texts: { de: 'Mehr' }, before: { de: 'Weiterlesen' } });
  await admin.patch('localizations', { key: 'bye', texts: { en: 'Bye' }, before: { en: 'Goodbye' } });
  expect(read(FILE)).toBe(STUDIO[FILE].replace('Weiterlesen', 'Mehr').replace('Goodbye', 'Bye'));
  expect((await visitor.get('/de/posts/glaze')).body).toContain('Mehr');
});

test('keys, locales and domains are added and removed', async () => {
  const { admin, live } = await studio();
  await admin.patch('localizations', { key: 'bye', texts: { de: 'Tschüs' } });
  await admin.patch('localizations', { key: 'bye', domain: 'menu', texts: { en: 'Exit' } });
  await admin.patch('localizations', { key: '__proto__', texts: { 'fr-CA': 'non' } });
  await admin.patch('localizations', {
    key: 'more',
    texts: { en: null, de: null },
    before: { en: 'Read more', de: 'Weiterlesen' },
  });
  expect((await admin.get('localizations')).body).toEqual({
    locales: ['en', 'de', 'fr_CA'],
    rows: [
      { key: '__proto__', domain: '', texts: { fr_CA: 'non' } },
      { key: 'bye', domain: '', texts: { en: 'Goodbye', de: 'Tschüs' } },
      { key: 'bye', domain: 'menu', texts: { en: 'Exit' } },
    ],
  });
  expect(await live.site.evaluate("${localize('bye', 'menu')}")).toBe('Exit');
  expect((await admin.patch('localizations', { key: 'a', texts: { '?': 'b' } })).body.message).toBe(
    '"?" is no locale',
  );
});

test('a change on disk is kept, and clashes only in the same text', async () => {
  const { admin, read, write } = await studio();
  write(FILE, 'more: { en: More, de: Weiterlesen }\n');
  const before = { en: 'Read more', de: 'Weiterlesen' };
  const { status, body } = await admin.patch('localizations', { key: 'more', texts: { en: 'On' }, before });
  expect([status, body.message]).toEqual([409, '"more" in en reads "More" by now']);
  await admin.patch('localizations', { key: 'more', texts: { de: 'Mehr' }, before });
  expect(read(FILE)).toBe('more: { en: More, de: Mehr }\n');
});

test('a text that the store has changed is changed there too', async () => {
  const { admin, live } = await studio();
  await live.site.evaluate("${set(first(find('Localization', 'name', 'bye')), 'localizedName', 'Ciao')}", {
    as: 'admin',
  });
  await admin.patch('localizations', { key: 'bye', texts: { en: 'Bye' }, before: { en: 'Ciao' } });
  await admin.get('localizations');
  expect(await live.site.evaluate("${localize('bye')}")).toBe('Bye');
});

test('an export keeps its list, and a site without a file gets one', async () => {
  const exported = await studio(EXPORT);
  await exported.admin.patch('localizations', { key: 'yes', texts: { en: 'Aye' }, before: { en: 'Yes' } });
  expect(exported.read('localizations.json')).toBe(EXPORT['localizations.json'].replace('Yes', 'Aye'));
  await exported.admin.patch('localizations', { key: 'yes', texts: { de: 'Ja' } });
  expect(JSON.parse(exported.read('localizations.json'))[1]).toMatchObject({
    name: 'yes',
    localizedName: 'Ja',
  });
  const bare = await studio({ 'content/site.yaml': 'title: T' });
  await bare.admin.patch('localizations', { key: 'yes', texts: { en: 'Sure' } });
  expect(bare.read(FILE)).toBe('"yes": { en: Sure }\n');
});

test('a clash is told in its own words also where code is off', async () => {
  const { admin } = await studio({ ...STUDIO, 'content/site.yaml': 'admin: { code: false }' });
  const change = { key: 'more', texts: { en: 'On' }, before: { en: 'More' } };
  const { status, body } = await admin.patch('localizations', change);
  expect([status, body.message]).toEqual([409, '"more" in en reads "Read more" by now']);
});
