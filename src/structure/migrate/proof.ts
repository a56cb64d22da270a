import { type Entity, Link, Node } from '../../graph/entity.ts';
import { findLink, type Graph } from '../../graph/graph.ts';
import { allNodes } from '../../graph/versions.ts';
import { CorbelError } from '../../problems/error.ts';
import { isA, type Property } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import { DEPLOYED } from '../../store/graph/keys.ts';
import { keyOf } from '../../values/order.ts';
import { toList, type Value, ZonedDate } from '../../values/value.ts';
import { allLinks, type Migration } from './migration.ts';
import { labelOf } from './report.ts';

/** Throws unless a graph that was loaded from the migrated files and rows has all that is expected. */
export function prove({ expected, twins, site }: Migration, loaded: Graph): void {
  for (const entity of [...allNodes(expected.graph), ...allLinks(expected.graph)]) {
    const found = counterpartIn(loaded, entity);
    if (!found && !isMarkup(entity)) throw mismatch(entity, 'it would be gone');
    for (const [key, value] of found ? entity.values : []) {
      const property = entity.type.properties.get(key);
      if (!property || !isLoadedAlike(entity, property) || holds(found?.values.get(key) ?? null, value))
        continue;
      throw mismatch(entity, `"${key}" would not keep its value`);
    }
  }
  const survivor = allNodes(site.engine.graph).find((node) => !twins.has(node) && loaded.get(node.id));
  if (survivor) throw mismatch(survivor, 'it would not be deleted');
}

/** The same node or link in another graph of the same schema. */
export function counterpartIn(graph: Graph, entity: Entity): Entity | undefined {
  if (!(entity instanceof Link)) {
    const found = graph.get(entity.id);
    return found?.type.name === entity.type.name ? found : undefined;
  }
  const [source, target] = [graph.get(entity.source.id), graph.get(entity.target.id)];
  const end = graph.schema.types.get(entity.type.name)?.relationship?.forward;
  return end && source instanceof Node && target instanceof Node ? findLink(source, end, target) : undefined;
}

function isMarkup(entity: Entity): boolean {
  if (entity instanceof Link) return isMarkup(entity.source) || isMarkup(entity.target);
  return isA(entity.type, 'DOMNode') && !isA(entity.type, 'Page');
}

/** Deploy scripts may give other values each time, and a page's path follows the schema. */
function isLoadedAlike({ home, type }: Entity, property: Property): boolean {
  return (
    home !== DEPLOYED && !(property.isBuiltIn && (isA(type, 'DOMNode') || !home || home.kind === 'export'))
  );
}

/** A key that the old schema did not know may add to what is expected. An empty entry says nothing. */
function holds(found: Value, wanted: Value): boolean {
  const [have, want] = [found, wanted].map((value) =>
    value instanceof Translations ? value.byLocale : value,
  );
  if (isVoid(wanted)) return true;
  if (want instanceof Map)
    return have instanceof Map && [...want].every(([key, item]) => holds(have.get(key) ?? null, item));
  if (Array.isArray(wanted)) {
    const [ours = [], theirs = []] = [wanted, toList(found)].map((list) =>
      list.filter((item) => !isVoid(item)),
    );
    return ours.length === theirs.length && ours.every((item, index) => holds(theirs[index] ?? null, item));
  }
  const zoneOf = (value: Value): string => (value instanceof ZonedDate ? value.zone : '');
  return keyOf(found) === keyOf(wanted) && zoneOf(found) === zoneOf(wanted);
}

function isVoid(value: Value): boolean {
  return (
    value === null || ((Array.isArray(value) || value instanceof Map) && [...value.values()].every(isVoid))
  );
}

function mismatch(entity: Entity, why: string): CorbelError {
  const message = `the ${entity.type.name} "${labelOf(entity)}" cannot be migrated: ${why}`;
  const hint =
    entity.home?.kind === 'export'
      ? 'Turn the export into hand-written files with "corbel import".'
      : 'Make this change in the files themselves.';
  return new CorbelError('cannot-migrate', message, { hint, location: entity.home?.locate() });
}
