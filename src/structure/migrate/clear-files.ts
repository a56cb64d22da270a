import { findKey } from '../../deployment/content/keys.ts';
import { ledgerOf, type Shelf } from '../../deployment/content/ledger.ts';
import { bodyProperty } from '../../deployment/content/node-files.ts';
import type { Sheet } from '../../deployment/write/sheet.ts';
import { isTable } from '../../deployment/write/shelf.ts';
import type { Node } from '../../graph/entity.ts';
import { derivedId } from '../../graph/ids.ts';
import { allNodes } from '../../graph/versions.ts';
import { CorbelError } from '../../problems/error.ts';
import { startOf } from '../../problems/problem.ts';
import { plainOf } from '../edit/data.ts';
import { newKey, Rekeying } from './keys.ts';
import type { TypeMap } from './mapping.ts';
import type { Migration } from './migration.ts';
import { OpenFiles } from './open-files.ts';
import { newHeading, rekeyTable } from './tables.ts';

/** The first pass over the content files, by the old schema: keys are renamed, and what goes is taken out. */
export function clearFiles(migration: Migration): void {
  const { site, workspace, mapping, twins } = migration;
  const { graph } = site.engine;
  const files = new OpenFiles(site.engine, workspace.overlay);
  for (const node of allNodes(graph)) {
    const [map, place] = [mapping.of(node.type), files.draft.placeOf(node)];
    if (!twins.has(node)) {
      if (place && (place.kind !== 'shelf' || mapping.of(place.type).to)) files.draft.remove(node);
    } else if (map.touched.size > 0 || map.to?.name !== node.type.name) {
      for (const [index, sheet] of files.sheetsOf(node)?.all.entries() ?? []) {
        if (index === 0) retype(node, map, sheet);
        if (place?.kind === 'shelf' && sheet.isFlat) clearCells(migration, map, place, sheet);
        else clearSheet(migration, node, sheet, index === 0);
      }
    }
  }
  files.finish();
  for (const shelf of [...ledgerOf(graph).shelves.values()].flat()) {
    const isTouched = [...shelf.type.subtypes].some((type) => mapping.of(type).touched.size > 0);
    if (!mapping.of(shelf.type).to && !shelf.nodes.some((node) => node && twins.has(node)))
      files.disk.remove(shelf.path);
    else if (isTouched && isTable(shelf)) rekeyTable(mapping, files.disk, shelf);
  }
}

/** An id that follows from the name of the type is written out, as stored links and clients hold it. */
function retype(node: Node, { from, to }: TypeMap, { keys }: Sheet): void {
  if (!to || to.name === from.name) return;
  if (keys.get('type') === from.name) keys.set('type', to.name);
  if (!keys.get('id') && node.id === derivedId(from.name, String(node.values.get('slug'))))
    keys.set('id', node.id);
}

function clearSheet({ mapping, report }: Migration, node: Node, sheet: Sheet, isMain: boolean): void {
  const map = mapping.of(node.type);
  const rekeying = new Rekeying(mapping, sheet.file);
  rekeying.sheet(sheet.keys, map, isMain);
  for (const [key, data] of rekeying.strays) if (data !== null) report.lose(node, key, plainOf(data));
  if (!sheet.markdown?.body.trim() || !map.to) return;
  const [before, after] = [bodyProperty(map.from), bodyProperty(map.to)];
  const target = before && map.target(before);
  if (
    before &&
    (!after || target !== after || (!isMain && !(after.kind === 'value' && after.isMultilingual)))
  ) {
    sheet.markdown.body = '';
  } else if (!before && after && [...map.touched.values()].some((keys) => keys.has(after.name))) {
    throw new CorbelError(
      'key-clash',
      `${sheet.file} has a text that "${after.name}" would take the place of`,
      {
        hint: 'Move that text into a key, or remove it.',
        location: startOf(sheet.file),
      },
    );
  }
}

/** A cell stays if its column gets the name that its row needs. */
function clearCells({ mapping }: Migration, map: TypeMap, shelf: Shelf, { keys }: Sheet): void {
  for (const key of keys.keys()) {
    if (!map.touched.has(findKey(map.from, key)?.property.name ?? '')) continue;
    const name = newKey(map, key);
    if (name === undefined || name !== newHeading(mapping, shelf, key)) keys.delete(key);
  }
}
