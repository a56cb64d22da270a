import { CorbelError } from '../../../problems/error.ts';
import { parseDottedKey } from '../../../schema/dotted-keys.ts';
import type { EntityType } from '../../../schema/schema.ts';
import type { Scope } from '../../../script/scope.ts';
import { inTransaction } from '../../../script/transaction.ts';
import type { ValueMap } from '../../../values/value.ts';
import { byAnyId, type Call } from '../call.ts';
import { resultResponse } from '../envelope.ts';
import { guardFilePaths } from '../file-paths.ts';
import { demandOpen } from '../gate.ts';
import { chosenType } from '../input.ts';
import { createFromInput, entryTarget, updateFromInput } from '../save.ts';
import { asMeant, fromCell } from './cells.ts';
import { badCsv, type PostedTable, type Row, TABLE } from './table.ts';

/** The derived properties that are input as well. */
const DERIVED_INPUT = ['id', 'type', 'parentId', 'sourceId', 'targetId'];

/** Creates an entity for each row, or updates the one that has its id. */
export function importCsv(
  { scope, exchange }: Call,
  type: EntityType,
  { rows, warnings }: PostedTable,
): Response {
  const { run, engine } = scope;
  const size = batchSize(exchange.request.headers) ?? rows.length;
  const ids: string[][] = [];
  for (let start = 0; start < rows.length; start += size) {
    run.deadline = performance.now() + engine.timeLimit;
    try {
      ids.push(inTransaction(scope, () => importRows(scope, type, rows.slice(start, start + size))));
    } catch (error) {
      throw error instanceof CorbelError ? withRow(error, start) : error;
    }
  }
  const info = warnings.length > 0 ? new Map([['warnings', warnings]]) : undefined;
  return resultResponse(scope, ids.flat(), { status: 201, info });
}

function batchSize(headers: Headers): number | undefined {
  if (headers.get('X-CSV-Periodic-Commit')?.toLowerCase() !== 'true') return undefined;
  const text = headers.get('X-CSV-Periodic-Commit-Interval') ?? '1000';
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw badCsv(`X-CSV-Periodic-Commit-Interval must be a whole number from 1, but is "${text}"`);
}

/** Rules are checked at commit, and the transaction then asks the run where a value was written. */
function importRows(scope: Scope, type: EntityType, rows: Row[]): string[] {
  const ids = rows.map((row) => {
    const location = { file: TABLE, line: row.number, column: 1 };
    scope.run.place = () => location;
    try {
      return importRow(scope, type, row);
    } catch (error) {
      if (error instanceof CorbelError) error.location ??= location;
      throw error;
    } finally {
      scope.run.place = undefined;
    }
  });
  guardFilePaths(scope);
  return ids;
}

function importRow(scope: Scope, base: EntityType, { cells }: Row): string {
  const filled = new Map(cells.flatMap(([key, text]) => (text === '' ? [] : [[key, text] as const])));
  const id = filled.get('id') ?? '';
  const known = byAnyId(scope, id) && entryTarget(scope, base, id);
  const type = known?.type ?? chosenType(scope, base, filled);
  const input: ValueMap = new Map();
  for (const [key, text, notation] of cells) {
    const property = type.properties.get(key) ?? parseDottedKey(type, key)?.leaf;
    // An exported table has columns that are worked out, and columns for the properties of subtypes.
    const isOutput = property?.kind === 'value' && (property.type.isComputed || property.definition.system);
    if (isOutput && !property.definition.write && !DERIVED_INPUT.includes(key)) continue;
    if (text === '' && !(known && property && key !== 'type')) continue;
    input.set(key, asMeant(type, property, fromCell(text, property), notation));
  }
  if (!known) return createFromInput(scope, type, input).id;
  demandOpen(scope.data, { kind: 'node', subject: { type: base, key: id } }, 'PUT');
  updateFromInput(scope, known, input);
  return known.id;
}

function withRow(error: CorbelError, savedRows: number): CorbelError {
  if (error.location?.file === TABLE) {
    const prefix = `row ${error.location.line}: `;
    error.location = undefined;
    error.message = prefix + error.message;
    for (const fault of error.faults) fault.message = prefix + fault.message;
  }
  if (savedRows > 0) error.message += ` (the first ${savedRows} records were saved)`;
  return error;
}
