import type { Node } from '../../graph/entity.ts';
import { contentOf } from '../../graph/files.ts';
import { linksOf } from '../../graph/graph.ts';
import { allNodes } from '../../graph/versions.ts';
import { requireType } from '../../schema/lookup.ts';
import { isA } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import type { Engine } from '../../script/engine.ts';
import type { Value } from '../../values/value.ts';
import { markupOf } from '../site-markup.ts';
import { type Part, walkParts } from '../tree.ts';
import { decodePath } from './address.ts';

const FILE_NAME = /(?<=[/'"])[^\s"'<>()/\\?#]+\.\w+/g;
const TEXT_TYPE = /^text\/|json|script|xml/;

/** The names of the files that a text may refer to. */
export function namesIn(text: string): string[] {
  return (text.match(FILE_NAME) ?? []).map(decodePath);
}

/** Who names or links a file, whoever may read them. Files go by name, as a relative URL has no certain folder. */
export class FileUses {
  readonly #engine: Engine;
  /** Every write ends the index, so texts are only searched again if they have changed. */
  readonly #searched = new WeakMap<object, { sources: unknown[]; names: string[] }>();
  #index: { version: number; byName: Map<string, Node[]> } | undefined;
  #markup: Map<string, (Node | null)[]> | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** The nodes, other than files and the parts of pages, whose values or links use a name. */
  nodes(name: string): Node[] {
    const { graph } = this.#engine;
    if (this.#index?.version !== graph.version) {
      const byName = new Map<string, Node[]>();
      for (const node of allNodes(graph)) {
        for (const used of this.namesUsedBy(node)) addTo(byName, used, node);
      }
      this.#index = { version: graph.version, byName };
    }
    return this.#index.byName.get(name) ?? [];
  }

  /** The names that count for `nodes`. */
  namesUsedBy(node: Node): string[] {
    if (isA(node.type, 'DOMNode') || isA(node.type, 'AbstractFile')) return [];
    const texts = [...node.values.values()];
    return [...linkedNames(node), ...this.#search(node, texts, () => texts.flatMap(textsIn))];
  }

  /** The pages whose markup has a name. Null stands for a component, a template or `site.yaml`. */
  pages(name: string): (Node | null)[] {
    if (!this.#markup) {
      const byName = new Map<string, (Node | null)[]>();
      const note = (page: Node | null, texts: string[]): void => {
        for (const used of texts.flatMap(namesIn)) addTo(byName, used, page);
      };
      const { pages, shared } = markupOf(this.#engine);
      for (const { entity, children } of pages) {
        note(entity, [...entity.values.values()].flatMap(textsIn));
        walkParts(children, (part) => note(entity, textsOfPart(part)));
      }
      walkParts(shared, (part) => note(null, textsOfPart(part)));
      note(null, textsIn(this.#engine.settings.values));
      this.#markup = byName;
    }
    return this.#markup.get(name) ?? [];
  }

  /** The stylesheets, scripts and other text files that have a name. */
  files(name: string): Node[] {
    const { graph } = this.#engine;
    const files = [...graph.instancesOf(requireType(graph.schema, 'File'))] as Node[];
    return files.filter((file) => {
      if (!TEXT_TYPE.test(String(file.stored('contentType')))) return false;
      const content = contentOf(file);
      return this.#search(content, [], () => [content.read().toString()]).includes(name);
    });
  }

  #search(holder: object, sources: unknown[], read: () => string[]): string[] {
    const known = this.#searched.get(holder);
    if (known?.sources.length === sources.length && known.sources.every((each, at) => each === sources[at]))
      return known.names;
    const names = read().flatMap(namesIn);
    this.#searched.set(holder, { sources, names });
    return names;
  }
}

function addTo<Item>(byName: Map<string, Item[]>, name: string, item: Item): void {
  const items = byName.get(name);
  if (items) items.push(item);
  else byName.set(name, [item]);
}

function textsIn(value: Value): string[] {
  const holder = value instanceof Translations ? value.byLocale : value;
  if (Array.isArray(holder) || holder instanceof Map) return [...holder.values()].flatMap(textsIn);
  return typeof value === 'string' ? [value] : [];
}

function textsOfPart(part: Part): string[] {
  const attributes = 'attributes' in part ? part.attributes.map(({ value }) => value) : [];
  const snippets = [...attributes, 'text' in part ? part.text : undefined, part.repeater?.functionQuery];
  const linked = 'link' in part && part.link ? [`/${part.link.stored('name')}`] : [];
  return [...snippets.flatMap((snippet) => snippet?.text ?? []), ...linked];
}

function linkedNames(node: Node): string[] {
  // To own a file, or to have rights on it, is not to use it.
  return linksOf(node)
    .filter(({ type }) => type.name !== 'PrincipalOwnsNode' && type.name !== 'Security')
    .map(({ source, target }) => (source === node ? target : source))
    .filter(({ type }) => isA(type, 'File'))
    .map((file) => String(file.stored('name')));
}
