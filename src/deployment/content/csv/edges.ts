import type { Problems } from '../../../problems/problems.ts';
import type { EntityType } from '../../../schema/schema.ts';
import { locateCell, type Table } from './table.ts';

/** Points out what stands above a table and may be data, and what stands at its foot and may be none. */
export function checkEdges(table: Table, type: EntityType, problems: Problems): void {
  for (const row of table.preamble.filter(({ cells }) => cells.filter((cell) => cell.trim()).length > 1)) {
    const message = 'this row stands above the header, and is not read';
    problems.warn('unread-row', message, locateCell(table, row, 0));
  }
  // A sum cannot be told from a node for certain, so it is read.
  const last = table.rows.at(-1);
  const label = last?.cells.find((cell) => cell.trim()) ?? '';
  if (!last || !/^(```|(grand |sub)?total[es]?|sum|summe|gesamt):?$/i.test(label)) return;
  const message = `the last row, "${label}", is read as one more ${type.name}`;
  problems.warn('footer-row', message, locateCell(table, last, 0), 'Remove it if it is none.');
}
