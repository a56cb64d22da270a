import { deleteEntity } from '../../access/delete.ts';
import type { Handle } from '../../access/handle.ts';
import { createNode, updateEntity } from '../../access/write.ts';
import { Entity } from '../../graph/entity.ts';
import type { Condition } from '../../graph/query.ts';
import { requireProperty } from '../../schema/lookup.ts';
import type { EntityType } from '../../schema/schema.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import type { Topic } from '../function.ts';
import type { Scope } from '../scope.ts';
import { atomically, doomTransaction } from '../transaction.ts';
import { toEntity, toProps, toType } from './arguments.ts';

const deleting = (): { cascade: boolean } => ({ cascade: true });

export const dataChangesTopic: Topic = {
  title: 'Changing data',
  functions: [
    {
      name: 'create',
      params: 'type, props…',
      summary:
        'Makes a node from an object or from key and value pairs, and gives it. The current user owns it.',
      run: (scope, type, ...props) => create(scope, toType(scope, type), toProps(scope, props)),
    },
    {
      name: 'getOrCreate',
      params: 'type, props…',
      summary: 'The oldest readable node that has all these values, or else a new one with them.',
      run(scope, typeName, ...args) {
        const [type, props] = [toType(scope, typeName), toProps(scope, args)];
        return firstWith(scope.data, type, props, [...props.keys()]) ?? create(scope, type, props);
      },
    },
    {
      name: 'createOrUpdate',
      params: 'type, props…',
      summary:
        'Writes the values to the node that their id, slug, unique or compound values single out, or else makes one. Gives the node.',
      run(scope, typeName, ...args) {
        const [type, props] = [toType(scope, typeName), toProps(scope, args)];
        const known = singledOut(scope.data, type, props);
        if (known) update(scope, known, props);
        return known ?? create(scope, type, props);
      },
    },
    {
      name: 'set',
      params: 'entity, props…',
      summary:
        'Writes an object, or key and value pairs, to an entity. With a null argument it does nothing: clear a value through an object.',
      onNull: 'empty',
      run: (scope, entity, ...props) => update(scope, toEntity(entity), toProps(scope, props)),
    },
    {
      name: 'setPrivileged',
      params: 'entity, props…',
      summary: 'Like `set`, with all rights.',
      onNull: 'empty',
      run: (scope, entity, ...props) =>
        update(scope.with({ data: scope.data.privileged() }), toEntity(entity), toProps(scope, props)),
    },
    {
      name: 'mergeProperties',
      params: 'from, to, keys…',
      summary: 'Copies the named properties from one entity to another, leaving out those that are null.',
      onNull: 'empty',
      run(scope, from, to, ...keys) {
        const source = toEntity(from);
        const names = keys.flat().map((key) => requireProperty(source.type, scope.text(key)).name);
        const entries = names.map((name) => [name, scope.data.read(source, name)] as const);
        return update(scope, toEntity(to), new Map(entries.filter(([, value]) => value !== null)));
      },
    },
    {
      name: 'delete',
      params: 'values…',
      summary:
        'Deletes the entities among the arguments and in their lists, with all that cascades from them.',
      run(scope, ...values) {
        atomically(scope, () => deleteAll(scope, values));
        return '';
      },
    },
    {
      name: 'disableCascadingDelete',
      params: '',
      summary: 'From here on, `delete` removes only what it is given.',
      run: (scope) => setCascade(scope, false),
    },
    {
      name: 'enableCascadingDelete',
      params: '',
      summary: 'Lets `delete` follow cascading links again.',
      run: (scope) => setCascade(scope, true),
    },
    {
      name: 'unlockReadonlyPropertiesOnce',
      aliases: ['unlockReadOnlyPropertiesOnce'],
      params: 'entity',
      summary: 'Lets the next write to this entity change its `readOnly` properties.',
      onNull: 'null',
      run(scope, entity) {
        scope.data.behaviour.unlocked.add(toEntity(entity));
        return '';
      },
    },
    {
      name: 'rollbackTransaction',
      params: '',
      summary: 'The script goes on, but when its transaction ends, all of it is taken back without an error.',
      run(scope) {
        doomTransaction(scope);
        return null;
      },
    },
  ],
};

function create(scope: Scope, type: EntityType, props: ValueMap): Entity {
  return atomically(scope, () => createNode(scope.data, type, props));
}

function update(scope: Scope, entity: Entity, props: ValueMap): string {
  atomically(scope, () => updateEntity(scope.data, entity, props));
  return '';
}

function deleteAll(scope: Scope, values: Value[]): void {
  for (const value of values) {
    if (value instanceof Entity) deleteEntity(scope.data, value, scope.run.local(deleting));
    else if (Array.isArray(value)) deleteAll(scope, value);
  }
}

function setCascade({ run }: Scope, cascade: boolean): string {
  run.local(deleting).cascade = cascade;
  return '';
}

function firstWith(handle: Handle, type: EntityType, props: ValueMap, keys: string[]): Entity | undefined {
  const where = keys.map((key): Condition => ({ op: 'equals', key, value: props.get(key) ?? null }));
  return handle.find({ type, where, limit: 1 })[0];
}

/** Each unique value is enough by itself, while the compound ones count only all together. */
function singledOut(handle: Handle, type: EntityType, props: ValueMap): Entity | undefined {
  const having = (setting: 'unique' | 'compound'): string[] =>
    [...type.properties.values()]
      .filter((property) => property.kind === 'value' && property.definition[setting])
      .map((property) => property.name);
  const choices = [['id'], ...having('unique').map((key) => [key]), having('compound'), ['slug']];
  for (const keys of choices) {
    const found = keys.some((key) => (props.get(key) ?? '') !== '') && firstWith(handle, type, props, keys);
    if (found) return found;
  }
  return undefined;
}
