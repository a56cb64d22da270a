import { type Change, summarize } from '../graph/change.ts';
import { type Entity, Link, type Node } from '../graph/entity.ts';
import { mapLeaves } from '../schema/paths.ts';
import type { ValueProperty } from '../schema/schema.ts';
import { Translations } from '../schema/translations.ts';
import { Opaque, type Value, type ValueMap } from '../values/value.ts';
import { changedValues } from './modifications.ts';
import type { Scope } from './scope.ts';

/** The key under which an entity holds its `History`. */
export const CHANGELOG = '#changelog';
/** The key under which a user holds the `History` of what they changed. */
export const USER_CHANGELOG = '#userChangelog';

/** A changelog. Stored values never change, so a longer one points to the shorter instead of copying it. */
export class History extends Opaque {
  /** The entries of the last transaction. */
  readonly latest: readonly ValueMap[];
  readonly earlier: History | undefined;
  readonly length: number;

  constructor(latest: readonly ValueMap[], earlier?: History) {
    super();
    this.latest = latest;
    this.earlier = earlier;
    this.length = latest.length + (earlier?.length ?? 0);
  }

  toText(): string {
    return `${this.length} changes`;
  }
}

/** The entries under one of the two keys, oldest first, without any access check. */
export function historyOf(entity: Entity, key: string): ValueMap[] {
  const parts: (readonly ValueMap[])[] = [];
  for (let part = entity.values.get(key); part instanceof History; part = part.earlier)
    parts.push(part.latest);
  return parts.reverse().flat();
}

type Fields = Record<string, Value>;

/** Logs a transaction on the entities that it changed and on its user, as a part of that transaction. */
export function writeChangelog({ engine, data: { user } }: Scope, changes: readonly Change[]): void {
  const isLogged = (entity: Entity): boolean => entity.type.changelog ?? engine.settings.changelog;
  const logged = changes.filter(({ entity }) =>
    entity instanceof Link ? [entity, entity.source, entity.target].some(isLogged) : isLogged(entity),
  );
  if (logged.length === 0) return;
  const time = Date.now();
  const who = { userId: user?.id ?? 'anonymous', userName: user ? user.stored('name') : 'anonymous' };
  const byEntity = new Map<Entity, ValueMap[]>();
  const byUser: ValueMap[] = [];
  const note = (entity: Entity, fields: Fields): void => {
    if (!entity.exists || !isLogged(entity)) return;
    if (!byEntity.has(entity)) byEntity.set(entity, []);
    byEntity.get(entity)?.push(new Map(Object.entries({ time, ...who, ...fields })));
  };
  const noteForUser = (fields: Fields): void => {
    if (user) byUser.push(new Map(Object.entries({ time, ...fields })));
  };

  for (const [entity, modification] of summarize(logged)) {
    const { created, deleted } = modification;
    if (created && deleted) continue;
    if (entity instanceof Link && (created || deleted)) {
      const { source, target, relationship } = entity;
      const fields = {
        verb: created ? 'link' : 'unlink',
        rel: relationship.definition.relType,
        relId: entity.id,
      };
      note(source, { ...fields, relDir: 'out', target: target.id });
      note(target, { ...fields, relDir: 'in', target: source.id });
      noteForUser({ ...fields, source: source.id, target: target.id });
    } else if ((created || deleted) && isLogged(entity)) {
      const fields = { verb: created ? 'create' : 'delete', target: entity.id, type: entity.type.name };
      note(entity, fields);
      noteForUser(fields);
    }
    if (deleted || !isLogged(entity)) continue;
    for (const [property, old] of changedValues(entity, modification)) {
      const { name, type, definition } = property;
      if (type.isSecret || definition.readOnly) continue;
      const fields = {
        verb: 'change',
        key: name,
        prev: created ? null : mapLeaves(property, old, plain),
        val: mapLeaves(property, entity.stored(name), plain),
      };
      note(entity, fields);
      noteForUser({ ...fields, target: entity.id });
    }
  }
  const append = (entity: Entity, key: string, entries: ValueMap[]): void => {
    engine.graph.set(entity, key, new History(entries, entity.values.get(key) as History | undefined));
  };
  for (const [entity, entries] of byEntity) append(entity, CHANGELOG, entries);
  if (byUser.length > 0) append(user as Node, USER_CHANGELOG, byUser);
}

/** A group is logged as one value, so its children with an ACL of their own are left out, like its secrets. */
function plain({ type, parent, definition }: ValueProperty, stored: Value): Value {
  if (type.isSecret || (parent && definition.acl)) return null;
  return stored instanceof Translations ? new Map(stored.byLocale) : stored;
}
