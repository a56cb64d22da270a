import { DEVICE } from '../../formats/file-names.ts';
import type { Node } from '../../graph/entity.ts';
import { isId } from '../../graph/ids.ts';
import { validate } from '../../graph/validate.ts';
import { invalidData } from '../../problems/error.ts';
import type { EntityType } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import { type Ledger, ledgerOf, nameOf } from '../content/ledger.ts';
import { slugify } from '../content/row-slugs.ts';
import type { WriteContext } from './plan.ts';

/** Without a dot, a slug can neither lead out of its folder nor look like a language's file. */
const SAFE = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*$/u;
const LONGEST_IN_BYTES = 120;

/** Whether a type's slug is plain stored text, and so the name of its file or entry. */
export function hasPlainSlug(type: EntityType): boolean {
  const property = type.properties.get('slug');
  return property?.kind === 'value' && property.type.name === 'String' && !property.isMultilingual;
}

/** Gives out the slugs of one plan, and keeps count of the names of one-node files. */
export class Slugs {
  readonly #context: WriteContext;
  readonly #ledger: Ledger;
  readonly #names = new Map<string, number>();
  readonly #counters = new Map<string, number>();

  constructor(context: WriteContext) {
    this.#context = context;
    this.#ledger = ledgerOf(context.graph);
  }

  /** Gives a node a slug that is safe, and free in its type and in a folder. */
  assign(node: Node, folder: string): string {
    const { graph } = this.#context;
    const wanted = wantedSlug(node);
    const counter = `${folder}/${wanted}`;
    let slug = wanted;
    let number = this.#counters.get(counter) ?? this.#ledger.counters.get(counter) ?? 1;
    while (!this.#isFree(node, folder, slug)) slug = `${wanted}-${++number}`;
    if (slug !== wanted) this.#counters.set(counter, number);
    if (hasPlainSlug(node.type) && graph.set(node, 'slug', slug)) {
      const faults = validate(graph, node);
      if (faults.length > 0) throw invalidData(faults);
    }
    return slug;
  }

  /** Notes that a file comes or goes. */
  count(path: string, change: 1 | -1): void {
    this.#names.set(nameOf(path), (this.#names.get(nameOf(path)) ?? 0) + change);
  }

  applied(): void {
    for (const [name, change] of this.#names) this.#ledger.count(name, change);
    for (const entry of this.#counters) this.#ledger.counters.set(...entry);
  }

  #isFree(node: Node, folder: string, slug: string): boolean {
    const name = nameOf(`${folder}/${slug}.md`);
    const files = (this.#ledger.names.get(name) ?? 0) + (this.#names.get(name) ?? 0);
    // A link that names an id would lead to a slug of that form instead.
    if (files > 0 || DEVICE.test(slug) || isId(slug)) return false;
    const holders = this.#context.graph.indexes.hashed(node.type, 'slug').get(slug);
    return [...holders].every((other) => other === node || other.type !== node.type);
  }
}

function wantedSlug(node: Node): string {
  const [slug = '', ...labels] = ['slug', 'title', 'name'].map((key) => textOf(node, key));
  if (SAFE.test(slug) && slug === slug.normalize() && shorten(slug) === slug) return slug;
  const candidates = [slug, ...labels, node.type.name].map((text) => shorten(slugify(text).normalize()));
  return candidates.find((candidate) => SAFE.test(candidate)) ?? 'node';
}

/** A secret would end up in a file's name. */
function textOf(node: Node, key: string): string {
  const property = node.type.properties.get(key);
  const stored = property?.kind === 'value' && !property.type.isSecret ? node.stored(key) : null;
  const value = stored instanceof Translations ? stored.pick('') : stored;
  return typeof value === 'string' ? value : '';
}

function shorten(slug: string): string {
  const { read } = new TextEncoder().encodeInto(slug, new Uint8Array(LONGEST_IN_BYTES));
  return read < slug.length ? slug.slice(0, read).replace(/-$/, '') : slug;
}
