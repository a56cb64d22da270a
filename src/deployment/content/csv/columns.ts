import type { Problems } from '../../../problems/problems.ts';
import { isDisabledKey } from '../../../schema/dotted-keys.ts';
import { valueProperties } from '../../../schema/paths.ts';
import type { EntityType, Property } from '../../../schema/schema.ts';
import { findKey, keysOf, unknownKeyHint } from '../keys.ts';
import { type Notation, notationOf } from './notation.ts';
import { locateCell, type Table } from './table.ts';

/** A column of a table that the schema knows. */
export interface Column {
  index: number;
  /** The key that its cells are entries for. */
  key: string;
  property: Property | undefined;
  isList: boolean;
  /** Set if its cells are numbers or dates. */
  notation: Notation | undefined;
}

type Heading = Pick<Column, 'key' | 'property'>;

/** Makes the function that finds what a heading names, whatever its case and spacing, in a type or its subtypes. */
export function headingReader(type: EntityType): (text: string) => Heading | undefined {
  const fold = (text: string): string =>
    text
      .normalize()
      .toLowerCase()
      .replace(/[\s_-]/g, '');
  const folded = new Map<string, string>();
  for (const subtype of type.subtypes) {
    for (const key of keysOf(subtype)) folded.set(fold(key), key);
    for (const property of subtype.properties.values()) {
      const dbName = property.kind === 'value' && property.definition.dbName;
      if (dbName && !folded.has(fold(dbName))) folded.set(fold(dbName), property.name);
    }
  }
  const children = [...type.subtypes].flatMap(valueProperties).filter(({ parent }) => parent);
  const aliasOf = (part: string, at: number): string =>
    (at === 0
      ? folded.get(fold(part))
      : (children.find(({ name }) => name === part.trim())?.name ??
        children.find(({ name }) => fold(name) === fold(part))?.name)) ?? part.trim();
  const find = (key: string): Heading | undefined => {
    const found = [type, ...type.subtypes].map((candidate) => findKey(candidate, key)).find(Boolean);
    if (found?.nested) return { key, property: found.nested.leaf };
    return (
      found && {
        key: found.property.name + (found.locale ? `.${found.locale}` : ''),
        property: found.property,
      }
    );
  };
  return (text) => {
    const whole = folded.get(fold(text));
    if (whole) return find(text.trim()) ?? find(whole) ?? { key: whole, property: undefined };
    const nested = text.includes('.') ? find(text.split('.').map(aliasOf).join('.')) : undefined;
    if (nested) return nested;
    const dot = text.lastIndexOf('.');
    const stem = dot > 0 && folded.get(fold(text.slice(0, dot)));
    return stem ? find(`${stem}.${text.slice(dot + 1).trim()}`) : undefined;
  };
}

/** The columns that the header names. Each other one that holds something is reported once. */
export function readColumns(table: Table, type: EntityType, problems: Problems): Column[] {
  const readHeading = headingReader(type);
  const columns: Column[] = [];
  for (const [index, text] of table.header.cells.entries()) {
    const heading = readHeading(text);
    const location = locateCell(table, table.header, index);
    const name = text.trim();
    if (heading && columns.some(({ key }) => key === heading.key)) {
      problems.error(
        'duplicate-key',
        `the column "${heading.key}" is given twice`,
        location,
        'Remove one of the two.',
      );
    } else if (heading) {
      columns.push(describeColumn(table, index, heading));
    } else if (name) {
      if (isDisabledKey(type, name)) continue;
      problems.warn(
        'unknown-key',
        `${type.name} has no property "${name}"`,
        location,
        unknownKeyHint(type, name),
      );
    } else if (table.rows.some((row) => row.cells[index]?.trim())) {
      problems.warn(
        'unknown-key',
        `column ${index + 1} has no heading, and is not read`,
        location,
        'Give it one.',
      );
    }
  }
  return columns;
}

/** The column under a heading, with what its cells show of how they are written. */
export function describeColumn(table: Table, index: number, { key, property }: Heading): Column {
  const isList = property?.kind === 'link' ? property.many : !!property?.isList;
  const values = (): string[] =>
    table.rows
      .map((row) => row.cells[index] ?? '')
      .flatMap((cell) => (isList ? splitList(cell) : cell))
      .map((text) => text.trim());
  return { index, key, property, isList, notation: notationOf(property, values, table.separator) };
}

/** The parts of a list cell. Only the strongest mark in it separates, so that an item may hold a weaker one. */
export function splitList(cell: string): string[] {
  return cell.split(['|', ';', ','].find((mark) => cell.includes(mark)) ?? '\n');
}
