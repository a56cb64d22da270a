import { normalizeLocale } from '../formats/locale.ts';
import { isTimeZone } from '../formats/time-zone.ts';
import type { Location } from '../problems/problem.ts';
import type { Problems } from '../problems/problems.ts';
import { didYouMean, nearest } from '../problems/suggest.ts';
import type { Settings } from '../script/engine.ts';
import type { ValueMap } from '../values/value.ts';
import { readAccountSettings } from './account-settings.ts';
import { readAdminSettings } from './admin-settings.ts';
import { readCors, readUpload } from './api-settings.ts';
import type { Folder } from './folder.ts';
import { readGitSettings } from './git-settings.ts';
import { readSecuritySettings } from './security-settings.ts';
import { Fields } from './yaml/fields.ts';
import { findYamlFile, readYamlFile } from './yaml/file.ts';
import { toTypedValue, toValue } from './yaml.ts';

/** The options that win over `site.yaml`. */
export interface SettingOverrides {
  url?: string | undefined;
  base?: string | undefined;
  trailingSlash?: Settings['trailingSlash'] | undefined;
  cache?: boolean | undefined;
}

const TEXT_KEYS = ['title', 'description'];
const KEYS = [
  ...TEXT_KEYS,
  'url',
  'base',
  'trailingSlash',
  'locales',
  'timeZone',
  'changelog',
  'cache',
  'registration',
  'security',
  'cors',
  'upload',
  'accounts',
  'admin',
  'git',
  'trustProxy',
];

/** Reads `site.yaml`, which need not exist. A bad setting is reported and replaced by its default. */
export function readSettings(folder: Folder, overrides: SettingOverrides, problems: Problems): Settings {
  const yaml = readYamlFile(folder, findYamlFile(folder, 'site', problems), problems);
  const fields = new Fields(yaml, 'site.yaml', problems);
  const setting = (key: 'url' | 'base'): [string | undefined, Location | undefined] =>
    overrides[key] === undefined ? [fields.text(key), fields.locate(key)] : [overrides[key], undefined];
  const url = parseUrl(...setting('url'), problems);
  const [base = url?.pathname ?? '', baseLocation] = setting('base');
  return {
    url: url?.origin,
    base: parseBase(base, baseLocation, problems),
    trailingSlash:
      overrides.trailingSlash ?? fields.choice('trailingSlash', ['always', 'never', 'ignore']) ?? 'ignore',
    locales: readLocales(fields),
    timeZone: readTimeZone(fields),
    changelog: fields.flag('changelog') ?? false,
    cache: overrides.cache ?? fields.flag('cache') ?? true,
    accounts: readAccountSettings(fields),
    cors: readCors(fields),
    upload: readUpload(fields),
    security: readSecuritySettings(fields),
    admin: readAdminSettings(fields),
    git: readGitSettings(fields),
    values: readValues(fields),
  };
}

function parseUrl(
  text: string | undefined,
  location: Location | undefined,
  problems: Problems,
): URL | undefined {
  if (!text) return undefined;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.search && !url.hash && !url.username) return url;
  const hint = 'Write it as https://example.com or https://example.com/docs.';
  problems.error('bad-setting', `the url "${text}" is not the address of a site`, location, hint);
  return undefined;
}

function parseBase(text: string, location: Location | undefined, problems: Problems): string {
  const segments = text
    .trim()
    .split('/')
    .filter((segment) => segment !== '' && segment !== '.');
  if (!segments.includes('..') && !/[?#\\:"<>]/.test(text))
    return segments.map((name) => `/${name}`).join('');
  problems.error('bad-setting', `the base "${text}" is not a plain path`, location, 'Write it as /docs.');
  return '';
}

function readLocales(fields: Fields): Settings['locales'] {
  const locales = new Set<string>();
  for (const word of fields.words('locales')) {
    const locale = normalizeLocale(word);
    if (locale) locales.add(locale);
    else {
      const hint = 'Write a language and perhaps a country, such as de or de_AT.';
      fields.problems.error('bad-setting', `"${word}" is not a locale`, fields.locate('locales'), hint);
    }
  }
  const [first = 'en_US', ...others] = locales;
  return [first, ...others];
}

function readTimeZone(fields: Fields): string {
  const zone = fields.text('timeZone') ?? 'UTC';
  if (isTimeZone(zone)) return zone;
  const hint = didYouMean(zone, Intl.supportedValuesOf('timeZone')) ?? 'Use a name such as Europe/Vienna.';
  fields.problems.error('bad-setting', `"${zone}" is not a time zone`, fields.locate('timeZone'), hint);
  return 'UTC';
}

function readValues({ entries, problems }: Fields): ValueMap {
  const unset = KEYS.filter((known) => !entries.some(({ key }) => key === known));
  for (const { key, location } of entries) {
    const meant = KEYS.includes(key) ? undefined : nearest(key, unset);
    // A short word is one letter away from many others: `date` and `case` are not slips for `base`.
    if (meant && (meant.length > 4 || meant === key.toLowerCase())) {
      problems.warn('unknown-key', `"${key}" is not a setting`, location, `Did you mean "${meant}"?`);
    }
  }
  return new Map(
    entries.map(({ key, value }) => [key, TEXT_KEYS.includes(key) ? toValue(value) : toTypedValue(value)]),
  );
}
