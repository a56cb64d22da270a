import { parseIsoDate } from '../../formats/dates.ts';
import { CorbelError } from '../../problems/error.ts';
import type { FieldKind } from '../../render/forms/controls.ts';
import { type Claim, TOKEN_FIELD } from '../../render/forms/offer.ts';
import { isAside } from '../../render/forms/settings.ts';
import type { Property } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { CalendarDay, toNumber, type Value, type ValueMap } from '../../values/value.ts';
import { type Part, readParts } from '../api/upload/part.ts';
import type { Order } from './perform.ts';

/** Throws if a post has a field that its form lacks. */
export function refuseStrangeFields(posted: FormData, { fields }: Claim): void {
  const known = new Set([TOKEN_FIELD, ...fields.map(([name]) => name)]);
  // An image button sends where it was clicked.
  const strange = [...posted.keys()].find((name) => !known.has(name) && !/(^|\.)[xy]$/.test(name));
  if (strange !== undefined)
    throw new CorbelError('unknown-field', `this form has no field "${strange}"`, { status: 400 });
}

/** The posted texts as values: for the properties of a type, or else by the kinds of their inputs. */
export function readFields(
  scope: Scope,
  posted: FormData,
  { fields }: Claim,
  { action, type, target }: Pick<Order, 'action' | 'type' | 'target'>,
): ValueMap {
  const properties = action === 'method' ? undefined : (target?.type ?? type)?.properties;
  const input: ValueMap = new Map();
  for (const [name, kind] of fields) {
    if (isAside(name) || isFile(kind)) continue;
    const texts = posted
      .getAll(name)
      .flatMap((text) => (typeof text === 'string' ? text.replaceAll('\r\n', '\n') : []));
    // A browser says nothing of a box that is not ticked. Any other field that is absent stays as it is.
    if (texts.length === 0 && !['flag', 'choice', 'list'].includes(kind)) continue;
    if (kind === 'password' && !texts.at(-1)) continue;
    const filled = texts.filter((text) => text !== '');
    const property = properties?.get(name);
    input.set(name, property ? forProperty(property, kind, filled) : forKind(scope, kind, filled));
  }
  return input;
}

/** The files that were chosen, by field. */
export async function readFiles(
  scope: Scope,
  posted: FormData,
  { fields }: Claim,
): Promise<Map<string, Part[]>> {
  const files = new Map<string, Part[]>();
  for (const [name, kind] of fields) {
    if (isAside(name) || !isFile(kind)) continue;
    const own = new FormData();
    for (const file of posted.getAll(name).slice(kind === 'file' ? -1 : 0)) own.append(name, file);
    const parts = await readParts(own, scope.engine.settings.upload.maxFileSize);
    if (parts.length > 0) files.set(name, parts);
  }
  return files;
}

/** The texts that may be shown again: all but the token and passwords. */
export function typedTexts(posted: FormData, { fields }: Claim): URLSearchParams {
  const secrets = new Set(fields.flatMap(([name, kind]) => (kind === 'password' ? name : [])));
  const typed = new URLSearchParams();
  for (const [name, text] of posted) {
    const isSecret = name === TOKEN_FIELD || secrets.has(name) || name === 'password';
    if (typeof text === 'string' && !isSecret) typed.append(name, text);
  }
  return typed;
}

function isFile(kind: FieldKind): boolean {
  return kind === 'file' || kind === 'files';
}

function forProperty(property: Property, kind: FieldKind, texts: string[]): Value {
  if (property.kind === 'link' ? property.many : property.isList) return texts;
  const text = texts.at(-1) ?? null;
  const isTicked = kind === 'flag' || kind === 'choice';
  if (!isTicked || property.kind === 'link' || property.type.name !== 'Boolean') return text;
  return text !== null && !/^(false|0|off|no)$/i.test(text);
}

function forKind({ timeZone }: Scope, kind: FieldKind, texts: string[]): Value {
  const text = texts.at(-1) ?? null;
  if (kind === 'list') return texts;
  if (kind === 'flag') return text === 'on';
  if (kind === 'number') return toNumber(text) ?? text;
  const date = kind === 'date' && text && parseIsoDate(text, timeZone);
  if (!date) return text;
  return date.hasTime ? new Date(date.time) : new CalendarDay(date.time);
}
