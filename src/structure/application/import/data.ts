import { leadsTo } from '../../../deployment/content/link-targets.ts';
import { slugify } from '../../../deployment/content/row-slugs.ts';
import type { Data, Keys } from '../../../deployment/edit/data.ts';
import { hasPlainSlug } from '../../../deployment/write/slugs.ts';
import type { Link, Node } from '../../../graph/entity.ts';
import { pathOf } from '../../../graph/files.ts';
import { isId } from '../../../graph/ids.ts';
import type { EntityType, LinkProperty } from '../../../schema/schema.ts';
import { Names } from '../names.ts';
import { isAnyOf, nameOf, nodesOf } from '../nodes.ts';
import type { Importing } from './importing.ts';
import { valueKeys, visibilityKeys } from './values.ts';
import { yamlText } from './yaml.ts';

const NOT_DATA = ['Principal', 'AbstractFile', 'DOMNode', 'Localization', 'MailTemplate', 'ResourceAccess'];
const PRIVATE = { public: false, authenticated: false };
const GROUPS = 'content/security/groups.yaml';

/** Writes the nodes that belong in content files: one file a type, which keeps their order, and the groups. */
export function writeData(importing: Importing, stored: ReadonlySet<EntityType>, assets: Node[]): void {
  const { graph, files, failures } = importing;
  const pathFor = (node: Node): string =>
    isAnyOf(node, 'Group') ? GROUPS : `content/data/${node.type.name}.yaml`;
  const nodes = nodesOf(graph).filter(
    (node) => (isAnyOf(node, 'Group') || !isAnyOf(node, ...NOT_DATA)) && !stored.has(node.type),
  );
  const failed = nodes.filter((node) => failures.has(pathFor(node)) || !hasPlainSlug(node.type));
  for (const { type, home } of failed)
    importing.losses.once(
      home?.locate(),
      `a content file cannot hold the ${type.name} nodes, so they are in the store`,
    );
  const slugs = slugsFor(nodes.filter((node) => !failed.includes(node)));
  const references = new Map([...slugs, ...assets.map((file) => [file, pathOf(file)] as const)]);
  for (const { entity } of importing.site.markup.pages) references.set(entity, nameOf(entity));
  const links = new LinkKeys(importing, slugs, references);
  const byFile = new Map<string, Keys>();
  for (const [node, slug] of slugs) {
    const isGroup = isAnyOf(node, 'Group');
    const keys: Keys = new Map([['id', node.id]]);
    if (isGroup && node.type.name !== 'Group') keys.set('type', node.type.name);
    const values = valueKeys(importing, node, [isGroup ? 'name' : 'slug']);
    const entry = new Map([...keys, ...values, ...visibilityKeys(node, PRIVATE), ...links.of(node)]);
    byFile.set(pathFor(node), (byFile.get(pathFor(node)) ?? new Map()).set(slug, entry));
  }
  for (const [path, entries] of byFile) files.set(path, yamlText(entries));
}

/** Slugs differ across all types, so that a link never has to name one. A node's own slug stays. */
function slugsFor(nodes: Node[]): Map<Node, string> {
  const own = (node: Node): string =>
    isAnyOf(node, 'Group') ? nameOf(node) : String(node.stored('slug') ?? '');
  const names = new Names(nodes.map(own));
  const counts = new Map<string, number>();
  const derive = (node: Node): string => {
    const title = node.type.properties.get('title')?.kind === 'value' ? node.stored('title') : null;
    const label = slugify(nameOf(node) || (typeof title === 'string' ? title : ''));
    const stem = label && !isId(label) ? label : slugify(node.type.name);
    const count = (counts.get(stem) ?? 0) + 1;
    counts.set(stem, count);
    return names.take(count > 1 ? `${stem}-${count}` : stem);
  };
  return new Map(nodes.map((node) => [node, own(node) || derive(node)]));
}

/** States each link at one end, and at both where the other has an order of its own. */
class LinkKeys {
  readonly #importing: Importing;
  readonly #written: ReadonlyMap<Node, string>;
  readonly #references: ReadonlyMap<Node, string>;
  readonly #uses = new Map<string, number>();

  constructor(
    importing: Importing,
    written: ReadonlyMap<Node, string>,
    references: ReadonlyMap<Node, string>,
  ) {
    this.#importing = importing;
    this.#written = written;
    this.#references = references;
    for (const text of references.values()) this.#uses.set(text, (this.#uses.get(text) ?? 0) + 1);
  }

  of(node: Node): Keys {
    const keys: Keys = new Map();
    for (const end of node.type.ends.filter((one) => isStatable(node, one))) {
      const links = [...node.linksAt(end)].filter((link) => this.#references.has(link.far(end)));
      const isInOrder = links.every((link, at) => link.far(end).rank >= (links[at - 1]?.far(end).rank ?? 0));
      if (isInOrder && !links.some((link) => this.#belongsAt(link, end))) continue;
      const items = links.map((link) => this.#item(link, end));
      keys.set(end.name, end.many ? items : (items[0] ?? null));
    }
    return keys;
  }

  #belongsAt(link: Link, end: LinkProperty): boolean {
    const far = link.far(end);
    if (!this.#written.has(far) || !isStatable(far, end.opposite)) return true;
    return end.many === end.opposite.many ? end.outgoing : !end.many;
  }

  #item(link: Link, end: LinkProperty): Data {
    const far = link.far(end);
    const text = this.#references.get(far) ?? '';
    const isClear = this.#uses.get(text) === 1 && text === text.trim();
    const goesByName = isAnyOf(far, 'Page', 'Group');
    const isSound = isClear && (!goesByName || leadsTo(this.#importing.graph, end.related, text, far));
    const name = isSound ? text : far.id;
    const values = this.#belongsAt(link, end)
      ? valueKeys(this.#importing, link, ['createdDate', 'lastModifiedDate', 'slug', 'name', 'path'])
      : new Map();
    return values.size === 0 ? name : new Map([['slug', name], ...values]);
  }
}

function isStatable({ type }: Node, end: LinkProperty): boolean {
  const isAccess = end.isBuiltIn && ['OWNS', 'SECURITY'].includes(end.relationship.definition.relType);
  return !isAccess && type.properties.get(end.name) === end;
}
