import { type Data, isScalar, type Keys } from '../../deployment/edit/data.ts';
import { MarkdownDocument } from '../../deployment/edit/markdown-document.ts';
import { nameOf } from '../../render/shared.ts';
import { parseFlag } from '../../schema/property-types/boolean.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { badInput, mapIn } from '../source/input.ts';
import type { Setting, SettingValue } from '../wire/markup.ts';
import { type KnownSetting, MATTER, SIDECAR } from './known-settings.ts';
import type { MarkupFile } from './markup-file.ts';

/** The form for a draft: its sidecar entry with these changes, or else its front matter. */
export function settingsOf(site: LoadedSite, file: MarkupFile, text: string, sidecar: Keys): Setting[] {
  const known = knownFor(file);
  const values = file.entry
    ? new Map([...file.entry, ...sidecar])
    : new MarkdownDocument(text, file.source.shown).matter.keys;
  const free = file.entry ? [] : [...values.keys()].filter((key) => !known.some((each) => each.key === key));
  return [...known, ...free.map((key): KnownSetting => ({ key, label: key, input: 'text' }))].map(
    (setting) => {
      const value = show(setting, values.get(setting.key) ?? null);
      const { key, label, input, hint } = setting;
      if (value === undefined) return { key, label, input: 'other', value: null };
      return {
        key,
        label,
        input,
        hint,
        value,
        options: input === 'choice' ? optionsFor(site, key) : undefined,
      };
    },
  );
}

/** A text with other values in its front matter. One that is empty, or the default, is left out. */
export function changeMatter(file: MarkupFile, text: string, changes: ValueMap): string {
  if (changes.size === 0) return text;
  if (file.entry) throw badInput('an exported file has no front matter');
  const document = new MarkdownDocument(text, file.source.shown);
  for (const [key, given] of changes) {
    const setting = knownFor(file).find((each) => each.key === key);
    const value = setting || typeof given !== 'string' ? toData(key, given) : asTyped(given);
    const isDefault = setting?.input === 'flag' && value === (setting.fallback ?? false);
    if (value === null || isDefault) document.matter.keys.delete(key);
    else document.matter.keys.set(key, value);
  }
  return document.text();
}

/** The values in a request that are meant for a file's sidecar entry. */
export function sidecarIn(input: ValueMap, file: MarkupFile): Keys {
  const values = [...mapIn(input, 'sidecar')];
  const [stranger] =
    values.find(([key]) => !file.entry || !knownFor(file).some((each) => each.key === key)) ?? [];
  if (stranger !== undefined) throw badInput(`"${stranger}" is no sidecar value of this file`);
  return new Map(values.map(([key, value]) => [key, toData(key, value)]));
}

function knownFor({ entry, kind }: MarkupFile): KnownSetting[] {
  return (entry ? SIDECAR : MATTER)[kind === 'pages' ? 'page' : 'part'];
}

/** Undefined for a value that the field has no way to show. */
function show({ input, fallback = false }: KnownSetting, data: Data): SettingValue | undefined {
  if (input === 'flag') return data === null ? fallback : parseFlag(String(data));
  if (data === null) return null;
  if (isScalar(data)) return String(data).includes('\n') ? undefined : String(data);
  return input === 'list' && Array.isArray(data) && data.every(isScalar) ? data.map(String) : undefined;
}

function toData(key: string, value: Value): Data {
  if (Array.isArray(value))
    return value.length > 1 ? value.map((item) => toData(key, item)) : toData(key, value[0] ?? null);
  if (value === null || typeof value !== 'object') return value === '' ? null : value;
  throw badInput(`"${key}" must be a text, a number, true or false`);
}

/** A free key's value has the type that it would have if it were typed into the source. */
function asTyped(text: string): Data {
  if (text === 'true' || text === 'false') return text === 'true';
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

function optionsFor({ engine, markup }: LoadedSite, key: string): string[] {
  if (key === 'template')
    return markup.shared
      .filter(({ entity }) => entity.type.name === 'Template')
      .map(nameOf)
      .filter(Boolean);
  const types = [...engine.graph.schema.types.values()];
  return types
    .filter((type) => !type.relationship && type.location)
    .map(({ name }) => name)
    .sort();
}
