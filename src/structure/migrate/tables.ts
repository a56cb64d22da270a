import { headingReader, readColumns } from '../../deployment/content/csv/columns.ts';
import { findKey } from '../../deployment/content/keys.ts';
import type { Shelf } from '../../deployment/content/ledger.ts';
import { CsvDocument } from '../../deployment/edit/csv-document.ts';
import type { Disk } from '../../deployment/write/disk.ts';
import { Problems } from '../../problems/problems.ts';
import { newKey, Rekeying } from './keys.ts';
import type { Mapping } from './mapping.ts';

/** What the column of a key is called afterwards. Where the subtypes in a table disagree, it stays as it is. */
export function newHeading(mapping: Mapping, { type }: Shelf, key: string): string | undefined {
  const maps = [...type.subtypes].map((subtype) => mapping.of(subtype));
  const names = new Set(
    maps.filter(({ from }) => findKey(from, key)).map((map) => map.to && newKey(map, key)),
  );
  return names.size === 1 ? [...names][0] : key;
}

/** Renames and removes the columns of a table. */
export function rekeyTable(mapping: Mapping, disk: Disk, shelf: Shelf): void {
  const [source, file] = [disk.open(shelf.path), disk.folder.shown(shelf.path)];
  if (!source.text.trim()) return;
  const { to } = mapping.of(shelf.type);
  const [readOld, readNew] = [headingReader(shelf.type), to && headingReader(to)];
  const document = new CsvDocument(
    source.text,
    file,
    (heading) => !!(readOld(heading) ?? readNew?.(heading)),
  );
  const { header, rows } = document.table;
  const columns = readColumns(document.table, shelf.type, new Problems());
  for (const [index, heading] of header.cells.entries()) {
    const key = columns.find((column) => column.index === index)?.key;
    const name = key === undefined ? undefined : newHeading(mapping, shelf, key);
    if (key === undefined) {
      const cell = rows.map((row) => row.cells[index]?.trim()).find(Boolean) ?? '';
      new Rekeying(mapping, file).demandUnclaimed(
        mapping.of(shelf.type),
        readNew?.(heading)?.key ?? '',
        cell,
      );
    } else if (name === undefined) document.removeColumn(index);
    else if (name !== key || readNew?.(heading)?.key !== key) document.setHeading(index, name);
  }
  const isEmptied =
    columns.length === header.cells.length && columns.every(({ key }) => !newHeading(mapping, shelf, key));
  if (isEmptied) disk.remove(shelf.path);
  else disk.write(shelf.path, source.encode(document.text()));
}
