import { normalizeLocale } from '../../formats/locale.ts';
import { type Location, startOf } from '../../problems/problem.ts';
import { type Snippet, sliceSnippet } from '../../problems/snippet.ts';
import type { Language, Part } from '../../render/tree.ts';
import { splitFrontMatter } from '../front-matter.ts';
import type { Loading } from '../loading.ts';
import { parseYaml, type YamlEntry } from '../yaml.ts';
import { declaringUtf8 } from './declared-encoding.ts';
import { parseMarkup } from './parse.ts';
import type { PartMaker } from './part-maker.ts';

/** A hand-written page, component or template. */
export interface MarkupFile {
  /** In the deployment folder. */
  path: string;
  /** The path inside its own folder, without `.html`, `.md` or `.hbs`. */
  name: string;
  /** What the file is written in, and what it gives. */
  syntax: 'markup' | 'markdown' | 'handlebars';
  language: Language;
  matter: YamlEntry[];
  body: Snippet;
  location: Location;
  /** Its siblings in other locales, such as `about.de.md`. */
  translations: Map<string, MarkupFile>;
}

const ENDING = /^(.+?)(\.(?:xml|json|txt))?(\.html?|\.md|\.markdown|(?:\.html)?\.hbs)?$/i;
const LANGUAGES: Record<string, Language> = { '.xml': 'xml', '.json': 'json', '.txt': 'text' };

/** Reads the hand-written files of `pages`, `components` or `templates`. */
export function readMarkupFiles(loading: Loading, directory: string): MarkupFile[] {
  const files = loading.folder
    .list(directory)
    .filter((path) => !loading.claimed.has(path))
    .flatMap((path) => readMarkupFile(loading, directory, path) ?? []);
  const byName = new Map(files.map((file) => [file.name, file]));
  return files.filter((file) => {
    const [, stem, tag = '', kind = ''] = /^(.+?)\.([\w-]+)(\.(?:xml|json|txt))?$/.exec(file.name) ?? [];
    const [original, locale] = [byName.get(`${stem}${kind}`), normalizeLocale(tag) ?? ''];
    if (!original || !loading.settings.locales.includes(locale)) return true;
    original.translations.set(locale, file);
    return false;
  });
}

function readMarkupFile(
  { folder, problems }: Loading,
  directory: string,
  path: string,
): MarkupFile | undefined {
  const location = startOf(folder.shown(path));
  const [, stem, kind = '', ending = ''] = ENDING.exec(path.slice(directory.length + 1).normalize()) ?? [];
  if (!stem || !(kind || ending)) {
    const hint = 'Use .html, .md or .hbs, or move it to files/.';
    problems.warn(
      'unknown-file-type',
      `this is no kind of file that ${directory}/ holds, and is left out`,
      location,
      hint,
    );
    return undefined;
  }
  const source = folder.read(path);
  if (!source) return undefined;
  const syntax = /hbs/i.test(ending) ? 'handlebars' : /\.m/i.test(ending) ? 'markdown' : 'markup';
  const isMarkup = syntax !== 'markdown' && /^(\.xml)?$/i.test(kind);
  const { matter, body } = splitFrontMatter(isMarkup ? declaringUtf8(source) : source, problems);
  const yaml = matter && parseYaml(matter, problems);
  if (yaml && yaml.kind !== 'map' && !(yaml.kind === 'scalar' && yaml.isNull)) {
    problems.error(
      'bad-front-matter',
      'the front matter is not a list of keys and values',
      yaml.location,
      'Write lines such as "title: About".',
    );
  }
  return {
    path,
    name: stem + kind.toLowerCase(),
    syntax,
    language: LANGUAGES[kind.toLowerCase()] ?? 'html',
    matter: yaml?.kind === 'map' ? yaml.entries : [],
    // A component is often used inside a line, where the file's last line end would show as a blank.
    body: directory === 'components' && body.text.endsWith('\n') ? sliceSnippet(body, 0, -1) : body,
    location,
    translations: new Map(),
  };
}

/** The parts of a file, with those of each translation in the place of its own in that locale. */
export function bodyOf(maker: PartMaker, file: MarkupFile): Part[] {
  const own = partsOf(maker, file);
  if (file.translations.size === 0) return own;
  const fragment = (body: Part[], { location }: MarkupFile) =>
    ({ ...maker.settings('DOMElement', location), kind: 'fragment', body }) as const;
  const locales = [...file.translations.keys()];
  return [
    { ...fragment(own, file), hideForLocales: locales.join() },
    ...Array.from(file.translations, ([locale, translation]) => ({
      ...fragment(partsOf(maker, translation), translation),
      showForLocales: locale,
      hideForLocales: locales.filter((other) => other.startsWith(`${locale}_`)).join(),
    })),
  ];
}

function partsOf(maker: PartMaker, { syntax, language, body }: MarkupFile): Part[] {
  if (syntax === 'markup') return parseMarkup(maker, body, language);
  const settings = maker.settings('DOMText', body.locate(0));
  return [
    syntax === 'markdown'
      ? { ...settings, kind: syntax, text: body }
      : { ...settings, kind: syntax, text: body, language },
  ];
}
