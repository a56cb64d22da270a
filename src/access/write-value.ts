import { posix } from 'node:path';
import type { Entity, Node } from '../graph/entity.ts';
import { CONTENT, childNamed, FileContent } from '../graph/files.ts';
import { CorbelError, invalidData } from '../problems/error.ts';
import { parseTranslations, parseValue } from '../schema/conversion.ts';
import { HIDDEN } from '../schema/property-types/password.ts';
import { quote } from '../schema/property-types/property-type.ts';
import type { ValueProperty } from '../schema/schema.ts';
import { isSame, isSameInZone } from '../values/order.ts';
import type { Value } from '../values/value.ts';
import { demand, demandChange } from './guards.ts';
import { type Handle, UNTRUSTED } from './handle.ts';
import { demandInPlace } from './workflow/routes.ts';
import { GroupInput } from './write-group.ts';

/** Converts and stores one value. Sending back what a protected property already has is no change. */
export function writeValue(
  handle: Handle,
  entity: Entity,
  property: ValueProperty,
  input: Value,
  isNew: boolean,
): void {
  const { name, type, isBuiltIn, definition } = property;
  if (type.name === 'Encrypted' && typeof input === 'string') handle.behaviour.conceal(input);
  if (isBuiltIn && (name === 'base64Data' || name === 'imageData')) {
    if (input !== null) writeBase64(handle, entity, name, String(input));
  } else if (type.isComputed) {
    if (!definition.write && isSame(handle.output(entity, name), input)) return;
    demandChange(handle, entity, property, input, isNew);
    handle.behaviour.assign(entity, property, input, handle);
  } else if (property.children) {
    writeGroup(handle, entity, property, input, isNew);
  } else if (!isUnchanged(handle, entity, property, input)) {
    const value = toStored(handle, entity, property, input);
    const orEmpty = (stored: Value): Value => stored ?? property.default ?? property.codec.empty ?? null;
    if (isSameInZone(orEmpty(value), orEmpty(entity.stored(name)))) {
      if (isNew && value !== null) handle.graph.set(entity, name, value);
      return;
    }
    demandChange(handle, entity, property, value, isNew);
    handle.graph.set(entity, name, value);
    if (type.name === 'Markdown') handle.graph.set(entity, UNTRUSTED, true);
  }
}

function writeGroup(
  handle: Handle,
  entity: Entity,
  group: ValueProperty,
  input: Value,
  isNew: boolean,
): void {
  const { name } = group;
  const before = entity.values.get(name) ?? null;
  const conversion = new GroupInput(handle, entity, isNew);
  const value = conversion.convert(group, input, before, name);
  if (value === before) return;
  demandChange(handle, entity, group, value, isNew);
  handle.graph.set(entity, name, value);
  if (conversion.hasNewMarkdown) handle.graph.set(entity, UNTRUSTED, true);
}

/** Output can be coarser than what is stored: a date loses its milliseconds, and a password all. */
function isUnchanged(handle: Handle, entity: Entity, property: ValueProperty, input: Value): boolean {
  // A form sends an empty field for a password that is to stay.
  if (property.type.name === 'Password' && input === '') return true;
  if (property.type.isSecret) return input === HIDDEN || holdsClearText(entity, property, input);
  return (
    property.type.name === 'Date' &&
    typeof input === 'string' &&
    input === handle.output(entity, property.name)
  );
}

/** Encrypting one text twice gives two results, so the clear texts are compared. */
function holdsClearText(entity: Entity, { type, name, codec }: ValueProperty, input: Value): boolean {
  const stored = entity.stored(name);
  if (type.name !== 'Encrypted' || stored === null) return false;
  try {
    return codec.read?.(stored) === input;
  } catch {
    return false;
  }
}

function toStored(handle: Handle, entity: Entity, property: ValueProperty, input: Value): Value {
  if (property.isMultilingual) {
    const { locale, firstLocale } = handle.behaviour;
    const before = entity.values.get(property.name) ?? null;
    return parseTranslations(entity.type, property, input, 'input', { before, locale, firstLocale });
  }
  const value = parseValue(entity.type, property, input, 'input');
  const isAddress = property.name === 'eMail' && property.declaredBy.name === 'Principal';
  return isAddress && typeof value === 'string' ? value.trim().toLowerCase() || null : value;
}

/** Takes plain Base64 or a `data:` URL, whose content type it keeps. */
function writeBase64(handle: Handle, file: Entity, property: string, text: string): void {
  const [head = '', contentType] = /^data:([\w.+-]+\/[\w.+-]+)?[^,]*,/.exec(text) ?? [];
  const data = text.slice(head.length);
  if (/[^\w+/=\s-]/.test(data)) {
    const message = `${file.type.name}.${property} must be Base64, but is ${quote(text)}`;
    throw invalidData([{ type: file.type.name, property, token: 'must_be_base64', message }]);
  }
  writeContent(handle, file, Buffer.from(data, 'base64'));
  if (contentType) handle.graph.set(file, 'contentType', contentType);
}

/** Replaces the bytes of a file. */
export function writeContent(handle: Handle, file: Entity, bytes: Buffer): void {
  demand(handle, file, 'write');
  demandInPlace(handle, file as Node);
  if (file.stored('isTemplate') === true && !handle.rights.isAdmin) {
    throw new CorbelError('forbidden', 'only an admin may change a dynamic file', { status: 403 });
  }
  if (!handle.graph.set(file, CONTENT, new FileContent(bytes))) return;
  handle.graph.set(file, UNTRUSTED, true);
  handle.graph.set(file, 'version', Number(file.stored('version')) + 1);
  stamp(handle, file);
}

/** Notes who changed an entity, and when. */
export function stamp(handle: Handle, entity: Entity): void {
  handle.graph.set(entity, 'lastModifiedDate', new Date());
  handle.graph.set(entity, 'lastModifiedBy', handle.user?.id ?? null);
}

/** A second `a.png` in one folder becomes `a-2.png`. */
export function avoidNameClash({ graph }: Handle, file: Node): void {
  const wanted = file.stored('name');
  if (typeof wanted !== 'string') return;
  const [folder] = file.related('parent');
  const extension = posix.extname(wanted);
  let name = wanted.normalize();
  for (let count = 2; childNamed(graph, folder, name, file); count++) {
    name = `${wanted.slice(0, wanted.length - extension.length)}-${count}${extension}`;
  }
  graph.set(file, 'name', name);
}
