import type { Json } from './backend.ts';

/** A node by its id, or a link by `Type/source id/target id`. */
export type EntityRow = {
  type: string;
  /** Its place in the order of creation. Without one, the row holds changes to an entity that lives elsewhere. */
  serial?: number;
  /** The id of a link. */
  id?: string;
  /** By `dbName` or name. Null stands for a value that was unset. */
  values: { [key: string]: Json };
};

/** The order of the links at one end, by `node id/Type/out` or `…/in`. Links from `serial` on came later. */
export type OrderRow = { serial: number; ids: string[] };

/** What one transaction added to the changelog under `key` of the entity `of`. */
export type HistoryRow = { of: string; key: string; entries: Json[] };

/** The tables that hold the graph. `removed` has the keys of deleted entities that live elsewhere. */
export interface GraphRows {
  nodes: EntityRow;
  links: EntityRow;
  removed: true;
  order: OrderRow;
  history: HistoryRow;
}

/** The names of those tables. */
export const GRAPH_TABLES = ['nodes', 'links', 'removed', 'order', 'history'];
/** In a shared store: the files that servers have edited, by their path in the project. */
export const EDITS = 'edits';
/** In a shared store: one row, which each migration changes. */
export const MIGRATIONS = 'migrations';

type JsonObject = { [key: string]: Json | undefined };

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const isText = (value: Json | undefined): boolean => typeof value === 'string';
const isSerial = (value: Json | undefined): boolean => Number.isSafeInteger(value);
const isEntity = ({ type, serial, values }: JsonObject): boolean =>
  isText(type) && isObject(values) && (serial === undefined || isSerial(serial));

const SHAPES = new Map<string, (row: JsonObject) => boolean>([
  ['nodes', isEntity],
  ['links', (row) => isEntity(row) && (row.serial === undefined || isText(row.id))],
  ['order', ({ serial, ids }) => isSerial(serial) && Array.isArray(ids) && ids.every(isText)],
  ['edits', ({ content, replaces }) => (content === null || isText(content)) && Array.isArray(replaces)],
  ['history', ({ of, key, entries }) => isText(of) && isText(key) && Array.isArray(entries)],
]);

/** Whether something that was read has the shape of a `RowWrite` for its table. */
export function isSoundRow(write: Json): boolean {
  const [table, key, row] = Array.isArray(write) ? write : [];
  if (typeof table !== 'string' || !isText(key) || row === undefined) return false;
  if (row === null || table === 'removed') return true;
  return isObject(row) && (SHAPES.get(table)?.(row) ?? true);
}
