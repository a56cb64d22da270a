import { hash } from 'node:crypto';
import { statSync } from 'node:fs';
import { Translations } from '../schema/translations.ts';
import { CalendarDay, DataRecord, Double, Markup, type Value, ZonedDate } from '../values/value.ts';
import type { Node } from './entity.ts';
import { FileContent } from './files.ts';

/** The coarsest clock that a file system has, in milliseconds. */
const CLOCK_TICK = 2000;

/**
 * Under one schema and settings it differs, also between processes, whenever anything differs that a render can
 * read of a node or its links.
 */
export function fingerprintOf(node: Node): string {
  let text = `${node.type.name} ${node.home?.kind} ${node.live?.id} ${node.nextVersion?.id}`;
  text += node.origin ?? spell(node.values);
  for (const [end, links] of node.ends ?? []) {
    if (links.size > 0) text += `\n${end.relationship.type.name} ${end.outgoing}`;
    for (const link of links)
      text += (link.givenId ?? '-') + link.far(end).id + (link.values.size > 0 ? spell(link.values) : '');
  }
  return hash('sha1', text, 'base64');
}

/** A value as text that no other value has, not even an equal one of another kind. */
export function spell(value: Value): string {
  if (typeof value === 'string') return `"${value.length}:${value}`;
  if (value === null || typeof value !== 'object')
    return `${typeof value} ${Object.is(value, -0) ? '-0' : value};`;
  if (value instanceof Map) return (value instanceof DataRecord ? 'record' : '') + spellEntries(value);
  if (Array.isArray(value)) return `[${value.map(spell).join('')}]`;
  if (value instanceof Date) {
    const kind = value instanceof ZonedDate ? value.zone : value instanceof CalendarDay ? 'day' : 'date';
    return `${kind} ${value.getTime()};`;
  }
  if (value instanceof Double) return `double ${value.value};`;
  if (value instanceof Uint8Array) return `bytes ${hash('sha1', value)};`;
  if (value instanceof Translations) return `texts${spellEntries(value.byLocale)}`;
  if (value instanceof Markup) return `markup${spell(value.html)}${spell(value.source)}`;
  if (value instanceof FileContent && typeof value.source === 'string')
    return `file ${settledStamp(value.source) ?? value.digest};`;
  return `opaque${spell(value.toText())}`;
}

function spellEntries(map: ReadonlyMap<string, Value>): string {
  let text = '{';
  for (const [key, value] of map) text += spell(key) + spell(value);
  return `${text}}`;
}

/**
 * Differs once a file has been written to, also if its time was set back. A file that was written within the last
 * tick of the clock has none, since a second write could leave all of this as it is.
 */
export function settledStamp(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return 'missing';
  const { ino, size, mtimeMs, ctimeMs } = stats;
  return ctimeMs < Date.now() - CLOCK_TICK ? `${ino} ${size} ${mtimeMs} ${ctimeMs}` : undefined;
}
