import { stringifyJson } from '../../../formats/json.ts';
import { type Entity, Node } from '../../../graph/entity.ts';
import type { ValueProperty } from '../../../schema/schema.ts';
import { Translations } from '../../../schema/translations.ts';
import { isoText } from '../../../values/text.ts';
import { type Value, type ValueMap, ZonedDate } from '../../../values/value.ts';
import { FLAGS, flagsOf, isAnyOf, nameOf } from '../nodes.ts';
import { type Exporting, recordOf } from './exporting.ts';

/** Built-in values that narrow who sees a node, in ways that Structr lacks. */
const RESTRICTIONS = ['draft', 'step', 'acls', 'publicFrom', 'publicUntil'];

/** An entity as an export lists it: its id, flags, values, owner and grants. */
export function entryOf(exporting: Exporting, entity: Entity, except: string[] = []): ValueMap {
  const entry = recordOf({ id: entity.id, type: except.includes('type') ? undefined : entity.type.name });
  for (const [key, value] of entity.values) {
    const property = entity.type.properties.get(key);
    if (
      property?.kind !== 'value' ||
      except.includes(key) ||
      (property.isBuiltIn && RESTRICTIONS.includes(key))
    )
      continue;
    if (property.type.isSecret && !exporting.users) {
      exporting.losses.once(
        entity.home?.locate(key),
        `${entity.type.name}.${key} is a secret, and is left out`,
      );
    } else entry.set(property.definition.dbName ?? key, storedForm(exporting, entity, property, value));
  }
  const flags = exportedFlags(exporting, entity);
  entry.set(FLAGS[0], flags.public).set(FLAGS[1], flags.authenticated);
  return entity instanceof Node ? new Map([...entry, ...accessOf(exporting, entity)]) : entry;
}

/** A node that a draft, step, date or ACL keeps from somebody gets no flag that would show it to them. */
function exportedFlags({ site, graph, losses }: Exporting, entity: Entity): ReturnType<typeof flagsOf> {
  const flags = flagsOf(entity);
  if (!(entity instanceof Node)) return flags;
  const isSet = (key: string): boolean =>
    !!entity.type.properties.get(key)?.isBuiltIn && (entity.values.get(key) ?? false) !== false;
  const isGoverned = graph.schema.definition.types.some(
    ({ name, acl, defaultAcl, permissions, workflow }) =>
      (acl ?? defaultAcl ?? permissions ?? workflow) && isAnyOf(entity, name),
  );
  if (!isGoverned && !RESTRICTIONS.some(isSet)) return flags;
  const isPublic = site.scope().data.canRead(entity);
  const what = `Structr has no drafts, steps, public dates or ACLs, so this ${entity.type.name} is exported as ${isPublic ? 'public' : 'private'}`;
  if (RESTRICTIONS.some(isSet)) losses.add(entity.home?.locate(), what);
  return { public: isPublic, authenticated: isPublic && flags.authenticated };
}

function storedForm(
  { site, losses }: Exporting,
  entity: Entity,
  property: ValueProperty,
  value: Value,
): Value {
  const { timeZone } = site.engine.settings;
  const lose = (what: string): void =>
    losses.once(entity.home?.locate(property.name), `${entity.type.name}.${property.name} ${what}`);
  const plain = (item: Value, owner: ValueProperty | undefined): Value => {
    if (item instanceof Translations) {
      if (item.byLocale.size > 1) lose('keeps its first language only');
      return plain(item.pick(''), owner);
    }
    if (Array.isArray(item)) return item.map((inner) => plain(inner, owner));
    if (item instanceof Uint8Array) return [...item];
    if (item instanceof Date) return item instanceof ZonedDate ? isoText(item, timeZone) : item.getTime();
    if (!(item instanceof Map)) return item;
    const members = [...item].filter(([key]) => {
      const child = owner?.children?.get(key);
      const isGuarded = child?.type.isSecret || child?.definition.acl;
      if (isGuarded) lose(`is written without "${key}", which not every reader may see`);
      return !isGuarded;
    });
    return new Map(members.map(([key, inner]) => [key, plain(inner, owner?.children?.get(key))]));
  };
  if (property.definition.acl) lose('loses its ACL, so whoever reads the node reads it too');
  const converted = plain(value, property);
  return property.children ? stringifyJson(converted, { timeZone }) : converted;
}

function accessOf({ users, losses }: Exporting, node: Node): ValueMap {
  const isKnown = (principal: Node): boolean => {
    const known = isAnyOf(principal, 'Group') || (!!users && nameOf(principal) !== '');
    if (!known)
      losses.once(
        undefined,
        'what users own or are granted is left out, unless they are exported and have a name',
      );
    return known;
  };
  const owner = node.related('owner').find(isKnown);
  const grants = node.type.ends.flatMap((end) => (end.name === 'grantees' ? [...node.linksAt(end)] : []));
  const grantees = grants
    .filter(({ source }) => isKnown(source))
    .map((grant) => recordOf({ name: nameOf(grant.source), allowed: grant.stored('allowed') }));
  return recordOf({
    owner: owner && recordOf({ name: nameOf(owner) }),
    grantees: grantees.length > 0 ? grantees : undefined,
  });
}
