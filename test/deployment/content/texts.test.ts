import { expect, test } from 'vitest';
import { read } from './read.ts';

const rows = (nodes, ...keys) => nodes.map((node) => keys.map((key) => node.stored(key)));

test('groups belong to the groups that they name', () => {
  const { all, problems } = read({ 'security/groups.yaml': 'Editors: { groups: [Staff] }\nStaff:' });
  expect(problems).toEqual([]);
  expect(rows(all('Group')[1].related('members'), 'name')).toEqual([['Editors']]);
});

test('localizations are by key and locale, with a domain or without', () => {
  const { all, problems } = read({
    'localizations.yaml': 'open:\n  - { de-at: Offen }\n  - { domain: menu, de: Öffnen }\nok: yes',
    'localizations.json': { close: { no: 'Lukk' } },
  });
  expect(problems).toEqual([]);
  expect(rows(all('Localization'), 'name', 'locale', 'domain', 'localizedName')).toEqual([
    ['open', 'de_AT', null, 'Offen'],
    ['open', 'de', 'menu', 'Öffnen'],
    ['ok', 'en_US', null, 'yes'],
    ['close', 'no', null, 'Lukk'],
  ]);
});

test('a mail template takes its name and locale from its file', () => {
  const { all } = read({
    'mail-templates/HI.de.txt': 'Hallo',
    'mail-templates/HI.html': 'Hi',
    'mail-templates/HI_-_fr_FR.hbs': 'Salut',
  });
  expect(rows(all('MailTemplate'), 'name', 'locale', 'text')).toEqual([
    ['HI', 'de', 'Hallo'],
    ['HI', 'en_US', 'Hi'],
    ['HI', 'fr_FR', 'Salut'],
  ]);
});

test.each([
  [{ 'security/groups.yaml': 'A: { groups: A }' }, '1:14: error: the Group "A" would contain itself'],
  [{ 'localizations.yaml': 'de: { read more: Mehr }' }, '1:7: error: "read more" is not a locale'],
  [{ 'localizations.yaml': 'a: { de-at: A, de_AT: B }' }, '"a" has two texts in de_AT'],
  [
    { 'mail-templates/A.html': '', 'mail-templates/A.txt': '' },
    'mail-templates/A.html is the mail template "A" in en_US too',
  ],
])('%j is an error', (files, message) => {
  expect(read(files).problems).toEqual([expect.stringContaining(message)]);
});
