import { normalizeLocale } from '../../formats/locale.ts';
import { Node } from '../../graph/entity.ts';
import { derivedId } from '../../graph/ids.ts';
import { requireType } from '../../schema/lookup.ts';
import type { Value } from '../../values/value.ts';
import type { Folder } from '../folder.ts';
import { entriesOf, itemsOf, scalarOf } from '../yaml/fields.ts';
import { findYamlFile, readYamlFile, yamlFilesNamed } from '../yaml/file.ts';
import type { YamlEntry, YamlValue } from '../yaml.ts';
import { valueAt } from './node.ts';
import { type Reading, settle } from './reading.ts';
import { publish } from './visibility.ts';

/** The paths of the files that may hold localizations, with the ending in any case. */
export function localizationFiles(folder: Folder): string[] {
  return [...yamlFilesNamed(folder, 'localizations'), ...jsonFiles(folder)];
}

/** Reads `localizations.yaml`, and `localizations.json` unless it is Structr's: key, then locale, then text. */
export function readLocalizations(reading: Reading): void {
  const { folder, claimed, problems } = reading;
  const json = jsonFiles(folder).filter((path) => !claimed.has(path));
  for (const path of [findYamlFile(folder, 'localizations', problems), ...json]) {
    for (const { key, value } of entriesOf(readYamlFile(folder, path, problems), 'this file', problems)) {
      for (const texts of itemsOf(value)) readTexts(reading, key, texts);
    }
  }
}

function jsonFiles(folder: Folder): string[] {
  const onDisk = folder.namesIn('').filter((name) => /^localizations\.json$/i.test(name));
  return (onDisk.length > 0 ? onDisk : ['localizations.json']).filter((path) => folder.has(path));
}

/** The texts of a key in one domain. A bare text is in the site's first locale. */
function readTexts(reading: Reading, name: string, yaml: YamlValue): void {
  const { problems, settings } = reading;
  const entries: YamlEntry[] =
    yaml.kind === 'scalar'
      ? [{ key: settings.locales[0], value: yaml, location: yaml.location }]
      : entriesOf(yaml, `the texts of "${name}"`, problems);
  const domain = scalarOf(valueAt(entries, 'domain'), '"domain"', problems)?.text;
  for (const entry of entries.filter(({ key }) => key !== 'domain')) {
    const locale = normalizeLocale(entry.key);
    if (!locale) {
      const hint = 'Below each key, write locales such as "de" with their texts.';
      problems.error('bad-locale', `"${entry.key}" is not a locale`, entry.location, hint);
      continue;
    }
    const text = scalarOf(entry.value, `"${name}" in ${entry.key}`, problems)?.text;
    if (text !== undefined) addText(reading, entry, { name, locale, domain, localizedName: text });
  }
}

function addText(
  reading: Reading,
  entry: YamlEntry,
  { domain, ...given }: { name: string; locale: string; domain: string | undefined; localizedName: string },
): void {
  const { graph, problems } = reading;
  const id = derivedId('Localization', JSON.stringify([domain ?? '', given.name, given.locale]));
  if (graph.get(id)) {
    const message = `"${given.name}" has two texts in ${given.locale}`;
    problems.error('duplicate-key', message, entry.location, 'Remove one, or give it a "domain".');
    return;
  }
  const values = new Map<string, Value>(Object.entries(domain ? { ...given, domain } : given));
  const node = graph.add(new Node(id, requireType(graph.schema, 'Localization'), values));
  settle(reading, node, 'site', entry);
  publish(graph, node);
}
