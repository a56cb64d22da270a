import { expect, test } from 'vitest';
import { Folder } from '../../src/deployment/folder.ts';
import { readSettings } from '../../src/deployment/settings.ts';
import { formatProblem } from '../../src/problems/problem.ts';
import { Problems } from '../../src/problems/problems.ts';
import { folderWith } from '../sites.ts';

function read(text, overrides = {}) {
  const dir = folderWith(text === undefined ? {} : { 'site.yaml': text });
  const problems = new Problems();
  const settings = readSettings(new Folder(dir, dir, problems), overrides, problems);
  return { ...settings, problems: problems.list().map(formatProblem) };
}

test('a site needs no site.yaml', () => {
  const defaults = { url: undefined, base: '', locales: ['en_US'], timeZone: 'UTC' };
  expect(read(undefined)).toMatchObject({ ...defaults, problems: [] });
});

test('settings are normalised, and own keys are kept', () => {
  const settings = read('title: 2.10\nlocales: [de-at, en]\nchangelog: yes\nperPage: 5\ndate: today');
  expect(settings).toMatchObject({ locales: ['de_AT', 'en'], changelog: true, problems: [] });
  expect(Object.fromEntries(settings.values)).toMatchObject({ title: '2.10', perPage: 5, date: 'today' });
});

test.each([
  ['url: https://a.example/docs/', {}, 'https://a.example', '/docs'],
  ['url: https://a.example/docs\nbase: /', {}, 'https://a.example', ''],
  ['url: https://a.example\nbase: x', { url: 'http://b.example', base: 'y/z/' }, 'http://b.example', '/y/z'],
])('%j with %j is served at %s%s', (text, overrides, url, base) => {
  expect(read(text, overrides)).toMatchObject({ url, base, problems: [] });
});

test.each([
  ['url: example.com', '1:6: error: the url "example.com" is not the address of a site.'],
  ['base: ../up', '1:7: error: the base "../up" is not a plain path.'],
  ['timeZone: Europe/Viena', '1:11: error: "Europe/Viena" is not a time zone. Did you mean "Europe/Vienna"?'],
  ['locales: [en, "?"]', 'error: "?" is not a locale.'],
  ['trailingSlash: allways', 'error: "trailingSlash" cannot be "allways". Did you mean "always"?'],
  ['timezone: UTC', '1:1: warning: "timezone" is not a setting. Did you mean "timeZone"?'],
])('%j is reported', (text, message) => {
  expect(read(text).problems).toEqual([expect.stringContaining(message)]);
});
