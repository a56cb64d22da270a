import { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Property, ValueProperty } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import type { Scope } from '../../script/scope.ts';
import { isoText } from '../../values/text.ts';
import { toList, type Value } from '../../values/value.ts';
import { summarize, titleOf } from '../summary.ts';
import type { FormValue, FormValues } from '../wire/form.ts';
import type { NodeSummary } from '../wire/lists.ts';
import { formProperties, isBacklink, visibleChildren } from './fields.ts';

const MOST_BACKLINKS = 50;

/** Reads nodes as forms hold them, and remembers which nodes their values lead to. */
export class FormReader {
  readonly #scope: Scope;
  readonly #linked = new Set<Node>();

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  get linked(): NodeSummary[] {
    return Array.from(this.#linked, (node) => summarize(this.#scope, node));
  }

  /** All the values of a node's form. */
  values(node: Node, properties = formProperties(this.#scope.data, node)): FormValues {
    return Object.fromEntries(properties.map((property) => [property.name, this.value(node, property)]));
  }

  /** The value of one property that the user may read. */
  value(node: Node, property: Property): FormValue {
    if (property.kind === 'value') {
      if (property.type.isComputed) return this.#computed(node, property);
      return this.#stored(node, property, node.values.get(property.name) ?? null);
    }
    const linked = toList(this.#scope.data.read(node, property.name));
    const ids = this.#ids(isBacklink(property) ? linked.slice(0, MOST_BACKLINKS) : linked);
    return property.many ? ids : (ids[0] ?? '');
  }

  #stored(node: Node, property: ValueProperty, stored: Value): FormValue {
    if (property.type.isSecret) return stored === null ? '' : true;
    const value = stored ?? property.default;
    if (!property.isMultilingual) return this.#items(node, property, value);
    const [first] = this.#scope.engine.settings.locales;
    const byLocale = value instanceof Translations ? [...value.byLocale] : [[first, value] as const];
    const filled = byLocale.filter(([, each]) => each !== null);
    return Object.fromEntries(filled.map(([locale, each]) => [locale, this.#items(node, property, each)]));
  }

  #items(node: Node, property: ValueProperty, value: Value): FormValue {
    const items = property.related
      ? this.#ids(toList(value).map((id) => this.#scope.data.byId(String(id))))
      : toList(value).map((item) => this.#item(node, property, item));
    if (property.isList) return items;
    return items[0] ?? (property.children ? null : property.type.name === 'Boolean' ? false : '');
  }

  #item(node: Node, property: ValueProperty, item: Value): FormValue {
    if (item instanceof Map) {
      const children = visibleChildren(this.#scope.data, node, property) as ValueProperty[];
      const read = (child: ValueProperty): FormValue =>
        this.#stored(node, child, item.get(child.name) ?? null);
      return Object.fromEntries(children.map((child) => [child.name, read(child)]));
    }
    if (item instanceof Uint8Array) return Buffer.from(item).toString('base64');
    if (item instanceof Date) return isoText(item, this.#scope.timeZone);
    return typeof item === 'boolean' ? item : this.#text(item);
  }

  #ids(values: Value[]): string[] {
    const nodes = values.filter((value) => value instanceof Node);
    for (const node of nodes) this.#linked.add(node);
    return nodes.map(({ id }) => id);
  }

  /** A script that fails must not keep the editor from mending what it fails on. */
  #computed(node: Node, { name }: ValueProperty): string {
    try {
      const items = toList(this.#scope.data.read(node, name));
      return items.map((item) => this.#text(item)).join(', ');
    } catch (thrown) {
      if (!(thrown instanceof CorbelError)) throw thrown;
      this.#scope.run.report(thrown.toProblem('warning'));
      return '';
    }
  }

  #text(value: Value): string {
    const scope = this.#scope;
    return value instanceof Node ? titleOf(scope, value) : scope.with({ strict: true }).text(value);
  }
}
