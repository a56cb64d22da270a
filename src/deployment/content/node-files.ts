import { normalizeLocale } from '../../formats/locale.ts';
import type { Node } from '../../graph/entity.ts';
import { startOf } from '../../problems/problem.ts';
import { Problems } from '../../problems/problems.ts';
import type { Snippet } from '../../problems/snippet.ts';
import type { EntityType, Property } from '../../schema/schema.ts';
import { splitFrontMatter } from '../front-matter.ts';
import { entriesOf, isAbsent } from '../yaml/fields.ts';
import { textEntry } from '../yaml/tree.ts';
import { parseYaml, type YamlEntry } from '../yaml.ts';
import { fill } from './fill.ts';
import { findKey, isMultilingual } from './keys.ts';
import type { NodeFile } from './ledger.ts';
import { addNode } from './node.ts';
import { type Reading, sourceOf } from './reading.ts';
import type { Source } from './source.ts';
import { addVersion, DRAFT_SUFFIX, nodesByStem } from './versions.ts';
import { isVisibilityKey } from './visibility.ts';

/** Matches the path of a file that has a body. */
export const MARKDOWN_FILE = /\.(md|markdown)$/i;

interface NodeParts {
  file: Snippet;
  entries: YamlEntry[];
  body?: Snippet | undefined;
}

/** Reads the files of one type that hold a node each, with their translations. */
export function readNodeFiles(reading: Reading, type: EntityType, paths: string[]): void {
  reading.folder.expecting(paths, () => {
    for (const path of paths) reading.ledger.addFile(type, path);
    for (const [stem, files] of filesByNode(reading, type, paths)) readNode(reading, type, stem, files);
  });
}

/** Reads the drafts that sit beside the live nodes of one type, once those exist. */
export function readVersionFiles(reading: Reading, type: EntityType, paths: string[]): void {
  const nodes = nodesByStem(reading, type);
  for (const [stem, [main, ...others]] of filesByNode(reading, type, paths)) {
    const parts = main && readParts(reading, main.path);
    const live = nodes.get(stem.slice(0, -DRAFT_SUFFIX.length).normalize());
    const version = parts && addVersion(reading, live, main, parts.entries);
    if (version) readRest(reading, version, main, parts.body, others);
  }
}

/** The files of each node, its main file first, with their path without language and ending. */
function* filesByNode(reading: Reading, type: EntityType, paths: string[]): Generator<[string, NodeFile[]]> {
  // Only a name with a second dot can name a language, and most types have none.
  const mayName = (stem: string): boolean => stem.includes('.', stem.lastIndexOf('/'));
  let stems: Set<string> | undefined;
  const translations = new Map<string, NodeFile[]>();
  const mains: [NodeFile, string][] = [];
  for (const path of paths) {
    const stem = withoutEnding(path);
    if (mayName(stem)) stems ??= new Set(paths.map(withoutEnding));
    const locale = stems && mayName(stem) ? localeOf(reading, type, path, stems) : undefined;
    if (!locale) mains.push([{ path }, stem]);
    else
      translations.set(withoutEnding(stem), [
        ...(translations.get(withoutEnding(stem)) ?? []),
        { path, locale },
      ]);
  }
  for (const [main, stem] of mains) {
    yield [stem, [main, ...(translations.get(stem) ?? [])]];
    translations.delete(stem);
  }
  // Where every file names a language, the one in the site's earliest locale has the other keys.
  const rank = ({ locale = '' }: NodeFile): number =>
    reading.settings.locales.findIndex((own) => covers(locale, own));
  for (const [stem, files] of translations) yield [stem, files.sort((a, b) => rank(a) - rank(b))];
}

function withoutEnding(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') ? path.slice(0, dot) : path;
}

/** Whether a file in `locale` serves the site's locale `own`. */
export function covers(locale: string, own: string): boolean {
  return own === locale || own.startsWith(`${locale}_`);
}

/** The locale of `name.de.md`. In a type without languages, `example.de.md` is just a name. */
function localeOf(
  { settings, problems, folder }: Reading,
  type: EntityType,
  path: string,
  stems: Set<string>,
): string | undefined {
  const [, stem, suffix] = /^(.*[^/])\.([a-z]{2,3}(?:[-_]\w+)?)\.[^./]+$/i.exec(path) ?? [];
  const locale = suffix && normalizeLocale(suffix);
  if (!stem || !locale) return undefined;
  if (settings.locales.some((own) => covers(locale, own))) {
    const hasLanguages = [...type.subtypes].some(({ properties }) =>
      [...properties.values()].some(isMultilingual),
    );
    return hasLanguages || stems.has(stem) ? locale : undefined;
  }
  if (stems.has(stem)) {
    const message = `"${suffix}" is not a locale of the site, so this file is a ${type.name} of its own`;
    problems.warn(
      'unknown-locale',
      message,
      startOf(folder.shown(path)),
      'Add it to "locales" in site.yaml.',
    );
  }
  return undefined;
}

function readNode(reading: Reading, type: EntityType, stem: string, [main, ...others]: NodeFile[]): void {
  if (!main) return;
  const slug = stem.slice(stem.lastIndexOf('/') + 1);
  const parts = readParts(reading, main.path);
  if (!parts) reading.lost.push({ type, slug: slug.normalize() });
  const place = { location: startOf(reading.folder.shown(main.path)) };
  const node = parts && addNode(reading, { type, entries: parts.entries, place, slug, locale: main.locale });
  if (!node) return;
  readRest(reading, node, main, parts.body, others);
  if (others.length > 0) return;
  node.origin = `${main.path} ${reading.folder.digests.get(main.path)}`;
  forgetEntries(sourceOf(reading, node), node.type, main.path, parts);
}

/** Only where parsing the text again gives just the entries that were used. A slug from the name has no place of its own. */
function forgetEntries(source: Source, type: EntityType, path: string, { file, entries }: NodeParts): void {
  const { written } = source;
  const bodyKey = bodyProperty(type)?.name;
  const isUsed = (entry: YamlEntry): boolean => entry.key !== bodyKey && written.get(entry.key) === entry;
  if (entries.every(isUsed)) source.forget(entriesAgain(type, path, file));
}

/** A function of its own, so that the closure holds on to nothing else. */
function entriesAgain(type: EntityType, path: string, file: Snippet): () => YamlEntry[] {
  return () => {
    const problems = new Problems();
    const { entries = [], body } = partsOf(file, path, problems) ?? {};
    return [...entries, ...bodyEntries({ problems }, { type }, body)];
  };
}

function readRest(
  reading: Reading,
  node: Node,
  main: NodeFile,
  text: Snippet | undefined,
  others: NodeFile[],
): void {
  reading.ledger.places.set(node, { kind: 'files', files: [main, ...others] });
  fill(reading, node, bodyEntries(reading, node, text), main.locale);
  for (const { path, locale } of others) {
    const { entries = [], body } = readParts(reading, path) ?? {};
    const all = [...entries, ...bodyEntries(reading, node, body)];
    fill(
      reading,
      node,
      all.filter((entry) => checkTranslatable(reading, node, entry, main.path)),
      locale,
    );
  }
}

/** The keys and the body of a one-node file. Undefined if a mistake was reported. */
export function readParts(
  { folder, problems }: Pick<Reading, 'folder' | 'problems'>,
  path: string,
): NodeParts | undefined {
  const file = folder.read(path);
  return file && partsOf(file, path, problems);
}

function partsOf(file: Snippet, path: string, problems: Problems): NodeParts | undefined {
  const isMarkdown = MARKDOWN_FILE.test(path);
  const { matter, body, isBroken } = isMarkdown
    ? splitFrontMatter(file, problems)
    : { matter: file, body: undefined, isBroken: false };
  if (!matter) return isBroken ? undefined : { file, entries: [], body };
  const yaml = parseYaml(matter, problems);
  const entries = entriesOf(yaml, isMarkdown ? 'the front matter' : 'the file of one node', problems);
  return yaml && (yaml.kind === 'map' || isAbsent(yaml)) ? { file, entries, body } : undefined;
}

function bodyEntries(
  { problems }: Pick<Reading, 'problems'>,
  { type }: Pick<Node, 'type'>,
  body: Snippet | undefined,
): YamlEntry[] {
  if (!body || !/\S/.test(body.text)) return [];
  const property = bodyProperty(type);
  if (property) return [textEntry(property.name, body)];
  const hint = `Add "body: Markdown" to schema/${type.name}.yaml.`;
  const location = body.locate(body.text.search(/\S/));
  problems.warn('unused-body', `${type.name} has no Markdown property for this text`, location, hint);
  return [];
}

/** The property that the text below the front matter goes to. */
export function bodyProperty({ properties }: EntityType): Property | undefined {
  const holds = (property: Property | undefined, kind: string): boolean =>
    property?.kind === 'value' && property.type.name === kind && !property.isList;
  const body = properties.get('body');
  if (holds(body, 'Markdown')) return body;
  return (
    [...properties.values()].find((property) => holds(property, 'Markdown')) ??
    (holds(body, 'String') ? body : undefined)
  );
}

function checkTranslatable(
  { problems, folder }: Reading,
  { type }: Node,
  entry: YamlEntry,
  main: string,
): boolean {
  const property = findKey(type, entry.key)?.property;
  if (property ? isMultilingual(property) : !isVisibilityKey(type, entry.key)) return true;
  const canBe = property?.kind === 'value' && !property.isBuiltIn;
  const hint = `Set it in ${folder.shown(main)}${canBe ? ', or give it multilang: true in the schema' : ''}.`;
  problems.error(
    'not-multilingual',
    `${type.name}.${entry.key} is the same in all languages`,
    entry.location,
    hint,
  );
  return false;
}
