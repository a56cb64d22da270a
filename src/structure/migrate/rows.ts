import { type Entity, Link } from '../../graph/entity.ts';
import { derivedId } from '../../graph/ids.ts';
import { allNodes } from '../../graph/versions.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Json, RowWrite } from '../../store/backend.ts';
import { keyOf, rowsOf, storedName, tableOf } from '../../store/graph/keys.ts';
import { encode } from '../../store/graph/values.ts';
import type { EntityRow } from '../../store/rows.ts';
import { allLinks, type Migration } from './migration.ts';
import { labelOf } from './report.ts';

/** Whether the store holds a value of an old entity, be it over that of a file. */
export function isInRow({ workspace }: Migration, entity: Entity, key: string): boolean {
  const row = rowsOf(workspace.backend, tableOf(entity)).get(keyOf(entity));
  return !!row && [key, storedName(entity.type, key)].some((name) => Object.hasOwn(row.values, name));
}

/** Makes the store hold what no file does. Rows that the old schema had no place for stay as they are. */
export function migrateRows(migration: Migration): void {
  const { site, workspace, twins, newLinks, mapping } = migration;
  const { graph } = site.engine;
  const entities = [...allNodes(graph), ...allLinks(graph)];
  const gone = new Set(entities.filter((entity) => !twins.has(entity)).map(keyOf));
  const [vacated, writes]: [RowWrite[], RowWrite[]] = [[], []];
  for (const table of ['nodes', 'links', 'removed', 'order'] as const) {
    for (const [key, row] of workspace.backend.table(table)) {
      const moved =
        gone.has(key) || key.split('/').some((id) => gone.has(id))
          ? undefined
          : newRowKey(migration, table, key);
      const { type } = row as Partial<EntityRow>;
      const renamed = type && (table === 'links' ? moved?.split('/')[0] : mapping.typeName(type));
      if (moved !== key) vacated.push([table, key, null]);
      if (moved && (moved !== key || renamed !== type))
        writes.push([table, moved, type ? { ...(row as EntityRow), type: renamed } : row]);
    }
  }
  for (const [id, row] of rowsOf(workspace.backend, 'history')) {
    const of = gone.has(row.of) ? undefined : newRowKey(migration, 'history', row.of);
    if (of !== row.of) writes.push(['history', id, of ? { ...row, of } : null]);
  }
  for (const [old, twin] of twins) writes.push(...valueWrites(migration, old, twin));
  let serial = [...rowsOf(workspace.backend, 'links').values()].reduce(
    (most, row) => Math.max(most, row.serial ?? 0),
    0,
  );
  for (const link of newLinks) {
    const values = Object.fromEntries(
      [...link.values.keys()]
        .filter((key) => link.type.properties.has(key))
        .map((key) => encoded(migration, link, key)),
    );
    writes.push(['links', keyOf(link), { id: link.id, type: link.type.name, serial: ++serial, values }]);
  }
  workspace.backend.commit({ rows: [...vacated, ...writes, ...movedDeletions(migration)] });
}

/** The file of a deleted node moves with its type and gets no `id`, so the deletion has to follow it to its new one. */
function movedDeletions({ site, mapping }: Migration): RowWrite[] {
  const { from, to } = mapping.effect.renamedType ?? {};
  return site.store.deleted.flatMap(({ id, type, values }): RowWrite[] => {
    const slug = String(values.get('slug'));
    if (!to || type.name !== from || id !== derivedId(from, slug)) return [];
    return [
      ['removed', id, null],
      ['removed', derivedId(to, slug), true],
    ];
  });
}

/** Keys hold the name of a link's type, and its direction. Undefined if that type is gone. */
function newRowKey({ mapping }: Migration, table: string, key: string): string | undefined {
  const [first = '', second = '', third] = key.split('/');
  const relationship = mapping.before.types.get(table === 'order' ? second : first)?.relationship;
  if (third === undefined || !relationship) return key;
  const end = mapping.end(table === 'order' && third === 'in' ? relationship.backward : relationship.forward);
  if (!end) return undefined;
  const { name } = end.relationship.type;
  if (table === 'order') return `${first}/${name}/${end.outgoing ? 'out' : 'in'}`;
  return [name, ...(end.outgoing ? [second, third] : [third, second])].join('/');
}

function valueWrites(migration: Migration, old: Entity, twin: Entity): RowWrite[] {
  const { touched } = migration.mapping.of(old.type);
  if (touched.size === 0) return [];
  const row = rowsOf(migration.workspace.backend, tableOf(old)).get(keyOf(old));
  const values = new Map(Object.entries(row?.values ?? {}));
  // A stored value that did not fit the old property was never loaded, so it stays for the new one to judge.
  const placed = [...touched.keys()].filter(
    (key) => old.values.has(key) || values.get(storedName(old.type, key)) === null,
  );
  for (const key of placed) for (const name of [key, storedName(old.type, key)]) values.delete(name);
  for (const key of new Set([...touched.values()].flatMap((keys) => [...keys]))) {
    if (twin.type.properties.get(key)?.kind !== 'value') continue;
    const [name, json] = encoded(migration, twin, key);
    const isUnplaced = !old.type.properties.has(name) && (values.get(name) ?? null) !== null;
    if (isUnplaced) throw clash(old, name);
    const sources = [...touched].filter(([, keys]) => keys.has(key)).map(([source]) => source);
    const hides = row?.serial === undefined && sources.some((source) => isInRow(migration, old, source));
    if (json === null ? hides : !migration.filed.get(twin)?.has(key)) values.set(name, json);
  }
  if (row?.serial === undefined && values.size === 0) return row ? [[tableOf(twin), keyOf(twin), null]] : [];
  return [[tableOf(twin), keyOf(twin), { ...row, type: twin.type.name, values: Object.fromEntries(values) }]];
}

function encoded({ expected }: Migration, entity: Entity, key: string): [string, Json] {
  const encoding = { timeZone: expected.settings.timeZone, blobs: new Map() };
  return [storedName(entity.type, key), encode(entity.values.get(key) ?? null, encoding)];
}

function clash(entity: Entity, key: string): CorbelError {
  const holder = `${entity instanceof Link ? 'link' : entity.type.name} "${labelOf(entity)}"`;
  return new CorbelError(
    'key-clash',
    `the store has a value for "${key}" of the ${holder} already, which the schema does not know`,
    {
      hint: `Add "${key}" to see its values, and then remove it.`,
    },
  );
}
