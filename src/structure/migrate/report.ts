import { type Entity, Link } from '../../graph/entity.ts';
import { mapLeaves } from '../../schema/paths.ts';
import type { Property } from '../../schema/schema.ts';
import { Translations } from '../../schema/translations.ts';
import { isoText, plainText } from '../../values/text.ts';
import { Double, type Value } from '../../values/value.ts';
import type { Plain } from '../operation.ts';
import type { Holder, InvalidData, ValueChange } from '../preview.ts';

const MASK = '******';

/** Collects what operations do to values, for the preview. */
export class Report {
  readonly changed: ValueChange[] = [];
  readonly lost: ValueChange[] = [];
  readonly invalid: InvalidData[] = [];
  readonly #timeZone: string;

  constructor(timeZone: string) {
    this.#timeZone = timeZone;
  }

  lose(entity: Entity, path: string, before: Plain): void {
    this.lost.push({ ...holderOf(entity), path, before });
  }

  change(entity: Entity, change: Omit<ValueChange, keyof Holder>): void {
    this.changed.push({ ...holderOf(entity), ...change });
  }

  /** Notes a value that is removed because it breaks a rule. */
  reject(entity: Entity, path: string, before: Plain, message: string): void {
    this.lose(entity, path, before);
    this.invalid.push({ ...holderOf(entity), path, message, remedy: 'removed' });
  }

  /** A stored value as JSON, without its secrets. */
  shown(property: Property | undefined, value: Value): Plain {
    if (property?.kind !== 'value') return this.#plain(value);
    return this.#plain(mapLeaves(property, value, (leaf, own) => (leaf.type.isSecret ? MASK : own)));
  }

  #plain(value: Value): Plain {
    if (
      value === null ||
      typeof value === 'string' ||
      typeof value === 'number' ||
      typeof value === 'boolean'
    )
      return value;
    if (value instanceof Double) return value.value;
    if (value instanceof Date) return isoText(value, this.#timeZone);
    if (Array.isArray(value)) return value.map((item) => this.#plain(item));
    const entries = value instanceof Translations ? value.byLocale : value;
    if (!(entries instanceof Map)) return plainText(value, { timeZone: this.#timeZone, strict: true });
    return Object.fromEntries(Array.from(entries, ([key, item]) => [key, this.#plain(item)]));
  }
}

/** An entity as a preview names it. */
export function holderOf(entity: Entity): Holder {
  const { id, type, home } = entity;
  return { id, type: type.name, label: labelOf(entity), file: home?.locate()?.file ?? null };
}

/** The slug, name or id of a node, or those of a link's two nodes. */
export function labelOf(entity: Entity): string {
  if (entity instanceof Link) return `${labelOf(entity.source)} → ${labelOf(entity.target)}`;
  const name = [entity.values.get('slug'), entity.values.get('name')].find(
    (each) => typeof each === 'string',
  );
  return name ?? entity.id;
}
