import type { Handle } from '../../access/handle.ts';
import { hidesPath } from '../../access/read-group.ts';
import { startDraft } from '../../access/workflow/drafts.ts';
import { mayChangeInPlace } from '../../access/workflow/routes.ts';
import { updateEntity } from '../../access/write.ts';
import type { Node } from '../../graph/entity.ts';
import { isVersioned } from '../../graph/versions.ts';
import { mapLeaves } from '../../schema/paths.ts';
import { isA, type LinkProperty, type Property, type ValueProperty } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import type { Scope } from '../../script/scope.ts';
import { inTransaction } from '../../script/transaction.ts';
import { toList, type Value, type ValueMap } from '../../values/value.ts';
import type { Restored } from '../wire/history.ts';
import { comparedProperties } from './field-changes.ts';
import type { State } from './revision.ts';

/** Writes the content of an earlier state as the viewer: into the node's draft if it has or needs one. */
export function restore(scope: Scope, node: Node, present: State, wanted: State): Restored {
  const { data } = scope;
  const properties = comparedProperties(scope, node).filter(
    (property) => isContent(node, property) && (present.has(property.name) || wanted.has(property.name)),
  );
  const incomplete = properties
    .filter((property) =>
      linkedIds(property, wanted.get(property.name) ?? null).some((id) => !data.graph.get(id)),
    )
    .map(({ name }) => name);
  return inTransaction(scope, () => {
    const target = node.nextVersion || !mayChangeInPlace(data, node) ? startDraft(data, node) : node;
    const input: ValueMap = new Map();
    for (const property of properties) {
      const [now = null, then = null] = [present.get(property.name), wanted.get(property.name)];
      const isLink = property.kind === 'link';
      input.set(
        property.name,
        isLink ? linksFor(data, node, property, now, then) : valueFor(scope, target, property, then),
      );
    }
    updateEntity(data, target, input);
    return { isDraft: target !== node, incomplete };
  });
}

/** Going back changes neither a node's address nor who sees it. */
function isContent({ type }: Node, property: Property): boolean {
  const { name, isBuiltIn, kind } = property;
  if (isBuiltIn) return name === 'alt' || (name === 'name' && !isA(type, 'AbstractFile'));
  return name !== 'slug' && isVersioned(property) && !(kind === 'value' && property.definition.readOnly);
}

/** Links that only the other node's file states are no part of this node's history, and stay. */
function linksFor(data: Handle, node: Node, end: LinkProperty, now: Value, then: Value): Value {
  const stated = new Set(toList(now));
  const others = data
    .links(node, end)
    .map((link) => link.far(end))
    .filter(({ id }) => !stated.has(id));
  const nodes = [...new Set([...readable(data, then), ...others])];
  return end.many ? nodes : (nodes[0] ?? null);
}

function valueFor({ data, engine }: Scope, node: Node, property: ValueProperty, stored: Value): Value {
  const current = node.stored(property.name);
  const locales = [
    ...engine.settings.locales,
    ...(current instanceof Translations ? current.byLocale.keys() : []),
  ];
  return mapLeaves(property, stored, (leaf, value) => {
    if (leaf.type.isSecret || hidesPath(data, node, leaf)) return null;
    if (leaf.related) return readable(data, value);
    if (!leaf.isMultilingual) return value;
    // A language that is left out would keep its present text.
    const texts = value instanceof Translations ? value.byLocale : [];
    return new Map<string, Value>([...locales.map((locale) => [locale, null] as const), ...texts]);
  });
}

function readable(data: Handle, ids: Value): Value[] {
  return toList(ids).flatMap((id) => data.byId(String(id)) ?? []);
}

function linkedIds(property: Property, value: Value): string[] {
  if (property.kind === 'link' || property.related) return toList(value).map(String);
  const children = [...(property.children ?? [])];
  return toList(value).flatMap((entry) =>
    entry instanceof Map
      ? children.flatMap(([alias, child]) => linkedIds(child, entry.get(alias) ?? null))
      : [],
  );
}
