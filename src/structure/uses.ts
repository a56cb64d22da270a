import { join } from 'node:path';
import { TextFile } from '../deployment/edit/text-file.ts';
import type { Node } from '../graph/entity.ts';
import type { Problem } from '../problems/problem.ts';
import { fileSnippet, type Snippet } from '../problems/snippet.ts';
import { dynamicSource } from '../render/file.ts';
import { requireType } from '../schema/lookup.ts';
import { valueProperties } from '../schema/paths.ts';
import type { Schema } from '../schema/schema.ts';
import type { LoadedSite } from '../site/loaded-site.ts';
import { aliasesOf, type Mapping } from './migrate/mapping.ts';
import type { NameUse } from './preview.ts';
import type { Workspace } from './workspace.ts';

const GRANTS = 'security/grants.json';

/** The names that scripts may have used, and that mean something else or nothing after an operation. */
export function retiredNames(mapping: Mapping): string[] {
  const names = [...mapping.before.types.values()].flatMap((type) => {
    const map = mapping.of(type);
    const [before, after] = [type, map.to].map((each) => each?.relationship?.definition.relType);
    const properties = map.to ? [...type.ends, ...valueProperties(type)].filter(({ name }) => name) : [];
    const moved = properties.filter((property) => {
      const [target, parent] = [
        map.target(property),
        property.kind === 'value' ? property.parent : undefined,
      ];
      const above = aliasesOf(parent && map.target(parent));
      if (parent && above.length === 0) return false;
      return aliasesOf(target).join('.') !== [...above, property.name].join('.');
    });
    const ends = map.to ? [] : type.ends.flatMap(({ opposite }) => (opposite.isBuiltIn ? [] : opposite.name));
    return [
      map.to?.name === type.name ? '' : type.name,
      before === after ? '' : (before ?? ''),
      ...ends,
      ...moved.map(({ name }) => name),
    ];
  });
  return [...names, ...(mapping.effect.retired ?? [])].filter(Boolean);
}

/** Where the templates, scripts and grants of a migrated site use some names. `problems` are those that are new. */
export function findUses(
  workspace: Workspace,
  site: LoadedSite,
  names: Set<string>,
  problems: Problem[],
): NameUse[] {
  if (names.size === 0) return [];
  const word = new RegExp(`(?<![\\w<-]|</)(${[...names].join('|')})(?![\\w-])`, 'g');
  const uses = new Map<string, NameUse>();
  const scripts = scriptsOf(site.engine.graph.schema).map((source) => ({ source, isScript: true }));
  for (const { source, isScript } of [...scripts, ...textsOf(workspace, site)]) {
    for (const { 0: name, index } of source.text.matchAll(word)) {
      const start = source.text.lastIndexOf('\n', index) + 1;
      const text = /.*/.exec(source.text.slice(start))?.[0] ?? '';
      const { file, line } = source.locate(index);
      const isCertain = problems.some(
        ({ location, message }) =>
          location?.file === file && location.line === line && message.includes(name),
      );
      if (isCertain || isScript || isInCode(source.text.slice(0, index)))
        uses.set(`${file}:${line}:${name}`, { name, file, line, text: text.trim().slice(0, 200), isCertain });
    }
  }
  const all = [...uses.values(), ...usesInGrants(workspace, site, names)];
  return all.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
}

/** A grant with an old name opens nothing any more. Methods and views are capitalised there: `Book/Publish/_Teaser`. */
function usesInGrants(workspace: Workspace, site: LoadedSite, names: Set<string>): NameUse[] {
  const [content] = site.folders;
  if (!content?.digests.has(GRANTS)) return [];
  const source = readSource(workspace, content.shown(GRANTS));
  const spelled = (name: string): string => name.replace(/^_/, '').toLowerCase();
  return [...source.text.matchAll(/"signature"\s*:\s*"([^"]*)"/g)].flatMap(
    ({ 0: text, 1: path = '', index }) => {
      const [first, ...rest] = path.split('/');
      const name = [...names].find((each) => each === first || rest.map(spelled).includes(spelled(each)));
      const { file, line } = source.locate(index);
      return name ? [{ name, file, line, text, isCertain: false }] : [];
    },
  );
}

function readSource({ overlay, layout }: Workspace, file: string): Snippet {
  const { text } = new TextFile(overlay.read(join(layout.projectDir, file)) ?? Buffer.alloc(0), file);
  return fileSnippet(file, text);
}

/** Prose is passed over. A name counts in `${…}`, in `{{…}}`, and in the value of a directive or a field's name. */
function isInCode(before: string): boolean {
  const script = before.slice(before.lastIndexOf('${') + 1);
  const isOpen = before.includes('${') && script.split('{').length > script.split('}').length;
  const inAttribute = /(?:\sc:[\w-]+|\sdata-structr-[\w-]+|\sname)=(?:"[^"]*|'[^']*)$/.test(
    before.slice(-500),
  );
  return isOpen || inAttribute || before.lastIndexOf('{{') > before.lastIndexOf('}}');
}

function scriptsOf({ definition, types }: Schema): Snippet[] {
  const holders = [...definition.types, ...definition.relationships];
  const methods = [...definition.functions, ...holders.flatMap((holder) => holder.methods ?? [])];
  const computed = [...types.values()]
    .flatMap(valueProperties)
    .flatMap(({ definition }) => [definition.read, definition.write]);
  return [...new Set([...methods.map(({ script }) => script), ...computed])].flatMap(
    (field) => field?.source ?? [],
  );
}

function textsOf(workspace: Workspace, site: LoadedSite): { source: Snippet; isScript: boolean }[] {
  const { graph } = site.engine;
  const [content, ...schemas] = site.folders;
  const markup = [...(content?.digests.keys() ?? [])].filter((path) =>
    /^(pages|components|templates|mail-templates)\//.test(path),
  );
  const modules = (content?.list() ?? []).filter((path) => /^scripts\/.*\.m?js$/.test(path));
  const files = [
    ...[...markup, ...modules].map((path) => content?.shown(path) ?? path),
    ...schemas.flatMap((folder) =>
      folder
        .list()
        .filter((path) => /\.m?js$/.test(path))
        .map((path) => folder.shown(path)),
    ),
  ];
  const texts = files.map((file) => ({
    source: readSource(workspace, file),
    isScript: /\.m?js$/.test(file),
  }));
  const dynamic = [...graph.instancesOf(requireType(graph.schema, 'File'))].filter(
    (file) => file.stored('isTemplate') === true,
  );
  return [...texts, ...dynamic.map((file) => ({ source: dynamicSource(file as Node), isScript: false }))];
}
