import { isNamedByVisitor } from '../../access/visitor-names.ts';
import { decodeUrl } from '../../formats/url.ts';
import { Node } from '../../graph/entity.ts';
import { fileAt, pathOf } from '../../graph/files.ts';
import type { Graph } from '../../graph/graph.ts';
import { isId } from '../../graph/ids.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { type EntityType, isA, type LinkProperty } from '../../schema/schema.ts';
import type { YamlScalar } from '../yaml.ts';
import type { Reading } from './reading.ts';

/** A link, or a reference in a group. */
type End = Pick<LinkProperty, 'name' | 'related' | 'many'>;

/** A wrong column can leave thousands of links dangling, and a search for each would take minutes. */
const MOST_SUGGESTIONS = 200;

/** The path of a node's own file, with its type and slug. */
const CONTENT_FILE = /(?:^|\/)data\/(\w+)\/(?:.*\/)?([^/]+)\.(?:md|markdown|ya?ml|json)$/i;

/** Finds the nodes that hand-written links name. Made once all nodes exist. */
export class LinkTargets {
  readonly #reading: Reading;
  /** One slip is often made many times, and a suggestion looks at every node of the type. */
  readonly #hints = new Map<string, string | undefined>();
  /** The same few authors and tags are named again and again, and making links changes no node's names. */
  readonly #found = new Map<EntityType, Map<string, Node>>();

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  /** The one node that a slug, id, path or name stands for. None or several are reported. */
  find(end: End, written: YamlScalar): Node | undefined {
    const known = this.#found.get(end.related)?.get(written.text);
    if (known) return known;
    const node = this.#search(end, written);
    if (node)
      this.#found.set(end.related, (this.#found.get(end.related) ?? new Map()).set(written.text, node));
    return node;
  }

  #search(end: End, written: YamlScalar): Node | undefined {
    const { graph, problems } = this.#reading;
    const { related } = end;
    const name = written.text.normalize().trim();
    const [node, ...others] = lookUp(graph, related, name);
    const rival = others.find((other) => other.type !== node?.type);
    if (!node) {
      if (this.#isLost(related, name)) return undefined;
      problems.error(
        'dangling-link',
        `no ${related.name} "${name}"`,
        written.location,
        this.#hint(end, name),
      );
    } else if (!related.subtypes.has(node.type)) {
      const message = `"${name}" is of the type ${node.type.name}, but "${end.name}" links to ${related.name}`;
      problems.error('bad-link', message, written.location);
    } else if (rival) {
      const message = `"${name}" names nodes of the types ${node.type.name} and ${rival.type.name}`;
      problems.error('ambiguous-link', message, written.location, `Write "${node.type.name}/${name}".`);
    } else return node;
    return undefined;
  }

  #isLost(related: EntityType, name: string): boolean {
    return this.#reading.lost.some(
      ({ type, slug = name }) => slug === name && (related.subtypes.has(type) || type.subtypes.has(related)),
    );
  }

  #hint({ related, many }: End, name: string): string | undefined {
    if (many && name.includes(',')) return `Write several as a list: [${name}].`;
    const key = `${related.name} ${name}`;
    if (!this.#hints.has(key) && this.#hints.size < MOST_SUGGESTIONS)
      this.#hints.set(key, suggest(this.#reading.graph, related, name));
    return this.#hints.get(key);
  }
}

/** Whether a link to a type that is written with this name leads to that node, and to no other. */
export function leadsTo(graph: Graph, type: EntityType, name: string, node: Node): boolean {
  const [first, ...others] = lookUp(graph, type, name.normalize().trim());
  return first === node && others.length === 0;
}

/** The nodes that a name stands for in a link to a type. */
export function lookUp(graph: Graph, type: EntityType, name: string): Node[] {
  const having = (owner: EntityType, key: string, value: string): Node[] =>
    ([...graph.indexes.hashed(owner, key).get(value)] as Node[]).filter((node) => isTrusted(node, key));
  const bySlug = having(type, 'slug', name);
  if (bySlug.length > 0) {
    const exact = bySlug.filter((node) => node.type === type);
    return exact.length > 0 ? exact : bySlug;
  }
  const found = isId(name) ? byId(graph, name) : undefined;
  const file =
    found ??
    (mayBe(type, 'AbstractFile') ? (fileAt(graph, name) ?? fileAt(graph, decodeUrl(name))) : undefined);
  if (file) return [file];
  const [prefix, slug = ''] = CONTENT_FILE.exec(name)?.slice(1) ?? name.split('/');
  const subtype = [...type.subtypes].find((candidate) => candidate.name === prefix);
  if (subtype && slug) return having(subtype, 'slug', slug).filter((node) => node.type === subtype);
  return having(type, 'name', name).filter(goesByName);
}

/** No visitor may catch a link by choosing a name, or a slug for an account. */
function isTrusted(node: Node, key: string): boolean {
  return key === 'name' ? !isNamedByVisitor(node) : node.home?.kind !== 'store';
}

function byId(graph: Graph, id: string): Node | undefined {
  const entity =
    graph.get(id) ?? graph.get(id.toLowerCase()) ?? graph.get(id.toLowerCase().replaceAll('-', ''));
  return entity instanceof Node && !entity.live ? entity : undefined;
}

function mayBe(type: EntityType, name: string): boolean {
  return [...type.subtypes].some((subtype) => isA(subtype, name));
}

function goesByName({ type }: Node): boolean {
  return isA(type, 'Principal') || isA(type, 'Page');
}

/** The nearest way to name a node, or that of a node whose name, title or file name was written instead. */
function suggest(graph: Graph, type: EntityType, name: string): string | undefined {
  const references: string[] = [];
  const wanted = [name.toLowerCase(), name.toLowerCase().split('/').at(-1)];
  let labelled: string | undefined;
  for (const node of graph.instancesOf(type) as Iterable<Node>) {
    const reference = isA(node.type, 'AbstractFile')
      ? pathOf(node)
      : node.stored(goesByName(node) ? 'name' : 'slug');
    if (typeof reference !== 'string') continue;
    references.push(reference);
    const labels = [node.stored('name'), node.stored('title')];
    if (labels.some((label) => typeof label === 'string' && wanted.includes(label.toLowerCase())))
      labelled ??= reference;
  }
  return labelled ? `Did you mean "${labelled}"?` : didYouMean(name, references);
}
