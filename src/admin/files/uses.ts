import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { hidesPath } from '../../access/read-group.ts';
import { isSitePart } from '../../access/site-types.ts';
import { decodeText } from '../../formats/charsets.ts';
import { encodingOf } from '../../formats/decode.ts';
import type { Node } from '../../graph/entity.ts';
import { contentOf, pathOf } from '../../graph/files.ts';
import { withVersions } from '../../graph/versions.ts';
import { NODE } from '../../schema/built-in/core.ts';
import { requireType } from '../../schema/lookup.ts';
import { mapLeaves } from '../../schema/paths.ts';
import { isA, type Property } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import type { Scope } from '../../script/scope.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { toList } from '../../values/value.ts';
import { isReachable } from '../reach.ts';
import { titleOf } from '../summary.ts';
import { isContent } from '../type-rights.ts';
import type { FileUse, FileUses } from '../wire/files.ts';
import { allOf, withContents } from './listing.ts';

const MOST = 50;
/** `encodeURI` throws on one. */
const LONE_SURROGATE = /\p{Surrogate}/gu;

/** What is looked for: some files, and their paths in any text. */
interface Wanted {
  ids: Set<string>;
  isIn(text: string): boolean;
}

/** Where a file, or any in a folder, is used, as far as the viewer may read that. */
export function usesOf(site: LoadedSite, scope: Scope, top: Node): FileUses {
  const { data } = scope;
  const files = [...withContents(top)].filter((node) => node === top || data.canRead(node));
  const wanted = wantedOf(files);
  const uses: FileUse[] = [];
  for (const node of withVersions(data.graph.instancesOf(requireType(data.schema, NODE))) as Iterable<Node>) {
    if (wanted.ids.has(node.id) || isSitePart(node.type)) continue;
    for (const property of node.type.properties.values()) {
      const kind = useBy(scope, node, property, wanted);
      if (kind && isReachable(data, node)) uses.push(describe(scope, node, kind, property.name));
    }
  }
  for (const [node, text] of sourcesOf(site, scope))
    if (!wanted.ids.has(node.id) && wanted.isIn(text))
      uses.push(describe(scope, node, 'text', node.type.name));
  return { uses: uses.slice(0, MOST), total: uses.length };
}

function wantedOf(nodes: Node[]): Wanted {
  const paths = nodes.filter(({ type }) => isA(type, 'File')).map(pathOf);
  const spellings = new Set(
    paths
      .flatMap((path) => [path, path.normalize('NFD')])
      .flatMap((path) => [path, encodeURI(path.replace(LONE_SURROGATE, '\uFFFD'))]),
  );
  const any = [...spellings].map((path) => path.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|');
  // `/a.png` is not meant by `/old/a.png` or by `/a.png.bak`.
  const pattern = new RegExp(`(?<![\\w-])(?:${any})(?![\\w/-]|\\.\\w)`);
  return { ids: new Set(nodes.map(({ id }) => id)), isIn: (text) => any !== '' && pattern.test(text) };
}

function useBy({ data }: Scope, node: Node, property: Property, wanted: Wanted): FileUse['kind'] | undefined {
  if (property.isBuiltIn && property.name !== 'img') return undefined;
  if (property.kind === 'link') {
    const link = [...node.linksAt(property)].find((each) => wanted.ids.has(each.far(property).id));
    return link && data.canRead(link) ? 'link' : undefined;
  }
  let kind: FileUse['kind'] | undefined;
  mapLeaves(property, node.values.get(property.name) ?? null, (leaf, stored) => {
    const values = stored instanceof Translations ? [...stored.byLocale.values()] : [stored];
    const isUsed = values
      .flatMap(toList)
      .some((item) => typeof item === 'string' && (leaf.related ? wanted.ids.has(item) : wanted.isIn(item)));
    if (isUsed && !leaf.type.isSecret && !hidesPath(data, node, leaf)) kind = leaf.related ? 'link' : 'text';
    return null;
  });
  return kind;
}

/** The readable pages, components, templates and style sheets, each with its text. */
function* sourcesOf({ markup, projectDir }: LoadedSite, { data }: Scope): Generator<[Node, string]> {
  for (const { entity } of [...markup.pages, ...markup.shared]) {
    const file = data.canRead(entity) && entity.home?.locate()?.file;
    const path = file && resolve(projectDir, file);
    if (path && existsSync(path)) yield [entity, textOf(readFileSync(path))];
  }
  for (const file of allOf(data, 'File'))
    if (file.stored('contentType') === 'text/css') yield [file, textOf(contentOf(file).read())];
}

function textOf(bytes: Buffer): string {
  return decodeText(bytes, encodingOf(bytes));
}

function describe(scope: Scope, version: Node, kind: FileUse['kind'], where: string): FileUse {
  const { type, id } = version.live ?? version;
  const title = titleOf(scope, version) + (version.live ? ' (draft)' : '');
  return { kind, title, where, node: isContent(type) ? { type: type.name, id } : null };
}
