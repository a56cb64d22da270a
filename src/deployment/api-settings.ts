import { didYouMean } from '../problems/suggest.ts';
import type { CorsSettings, UploadSettings } from '../script/engine.ts';
import { Fields } from './yaml/fields.ts';

const MEGABYTE = 1024 * 1024;
const CORS_KEYS = ['origins', 'credentials', 'methods', 'headers', 'expose', 'maxAge'];
const UPLOAD_KEYS = ['anonymous', 'folder', 'maxFileSize', 'maxRequestSize'];

/** Reads `cors` of `site.yaml`: a map of settings, or just the origins. */
export function readCors(site: Fields): CorsSettings {
  const isMap = site.value('cors')?.kind === 'map';
  const fields = isMap ? section(site, 'cors', CORS_KEYS) : new Fields(undefined, '"cors"', site.problems);
  const [holder, key] = isMap ? [fields, 'origins'] : [site, 'cors'];
  const origins = holder.words(key).flatMap((word) => toOrigin(holder, key, word) ?? []);
  const credentials = fields.flag('credentials') ?? false;
  if (credentials && origins.includes('*'))
    refuse(fields, 'credentials', 'credentials cannot be allowed for the origin "*"', 'List each origin.');
  const words = (name: string): string[] | undefined => (fields.value(name) ? fields.words(name) : undefined);
  return {
    origins,
    credentials,
    methods: words('methods'),
    headers: words('headers'),
    expose: words('expose'),
    maxAge: amount(fields, 'maxAge', 'seconds') ?? 3600,
  };
}

/** Reads `upload` of `site.yaml`. */
export function readUpload(site: Fields): UploadSettings {
  const fields = section(site, 'upload', UPLOAD_KEYS);
  const maxFileSize = amount(fields, 'maxFileSize', 'megabytes') ?? 50;
  const maxRequestSize = amount(fields, 'maxRequestSize', 'megabytes') ?? Math.max(100, maxFileSize + 1);
  return {
    anonymous: fields.flag('anonymous') ?? false,
    folder: readFolder(fields) ?? '/._structr_uploads',
    maxFileSize: Math.floor(maxFileSize * MEGABYTE),
    maxRequestSize: Math.floor(maxRequestSize * MEGABYTE),
  };
}

function readFolder(fields: Fields): string | undefined {
  const text = fields.text('folder');
  if (text === undefined) return undefined;
  const names = text.normalize().split('/').filter(Boolean);
  if (names.length > 0 && !names.some((name) => /^\.\.?$/.test(name))) return `/${names.join('/')}`;
  return refuse(fields, 'folder', `"${text}" is not the path of a folder`, 'Write it as /uploads.');
}

function section(site: Fields, name: string, known: string[]): Fields {
  const fields = new Fields(site.value(name), `"${name}"`, site.problems);
  for (const { key, location } of fields.entries.filter((entry) => !known.includes(entry.key))) {
    const hint = didYouMean(key, known) ?? `Use one of: ${known.join(', ')}.`;
    site.problems.warn('unknown-key', `"${key}" is not a setting of "${name}"`, location, hint);
  }
  return fields;
}

function toOrigin(fields: Fields, key: string, word: string): string | undefined {
  if (word === '*') return word;
  const url = /^https?:\/\/[^*]+$/i.test(word) && URL.canParse(word) ? new URL(word) : undefined;
  if (url && url.href === `${url.origin}/`) return url.origin;
  return refuse(fields, key, `"${word}" is not an origin`, 'Write it as https://app.example.com, or "*".');
}

function amount(fields: Fields, key: string, unit: string): number | undefined {
  const text = fields.text(key);
  if (text === undefined) return undefined;
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  return refuse(fields, key, `"${key}" must be a number, but is "${text}"`, `Give it in ${unit}.`);
}

function refuse(fields: Fields, key: string, message: string, hint: string): undefined {
  fields.problems.error('bad-setting', message, fields.locate(key), hint);
  return undefined;
}
