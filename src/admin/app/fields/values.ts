import type { FormValue, FormValues } from '../../wire/form.ts';
import type { PropertyInfo } from '../../wire/session.ts';

/** The way to a value: a field's name, then aliases, positions and at last a locale. */
export type Path = (string | number)[];

/** Whether a value is an entry of a group, or one by locale. */
export function isRecord(value: unknown): value is FormValues {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A part of a value, or null. */
export function at(value: FormValue, key: string | number): FormValue {
  const has = typeof value === 'object' && value !== null && Object.hasOwn(value, key);
  return has ? ((value as FormValues)[key] ?? null) : null;
}

/** A copy of a value in which one part is changed. */
export function withPart(
  value: FormValue,
  [key, ...rest]: Path,
  change: (part: FormValue) => FormValue,
): FormValue {
  if (key === undefined) return change(value);
  const part = withPart(at(value, key), rest, change);
  if (typeof key === 'number') return listOf(value).map((item, index) => (index === key ? part : item));
  return { ...(isRecord(value) ? value : {}), [key]: part };
}

/** A path as the server names it in a fault: `venue[1].town`. */
export function placeOf(path: Path): string {
  return path.map((key, index) => (typeof key === 'number' ? `[${key}]` : index ? `.${key}` : key)).join('');
}

/** A value as a list. */
export function listOf(value: FormValue): FormValue[] {
  return Array.isArray(value) ? value : value === null || value === '' ? [] : [value];
}

/** A value as the text of an input. */
export function textOf(value: FormValue): string {
  return typeof value === 'string' ? value : '';
}

/** Whether nothing is filled in. */
export function isBlank(value: FormValue): boolean {
  return typeof value === 'object' && value !== null ? Object.values(value).every(isBlank) : !value;
}

/** Whether two values mean the same. */
export function isSame(a: FormValue, b: FormValue): boolean {
  if (Array.isArray(a) || Array.isArray(b)) {
    const [first, second] = [listOf(a), listOf(b)];
    return first.length === second.length && first.every((item, index) => isSame(item, at(second, index)));
  }
  if (!isRecord(a) && !isRecord(b)) return (a || null) === (b || null);
  const keys = [a, b].flatMap((side) => (isRecord(side) ? Object.keys(side) : []));
  return keys.every((key) => isSame(at(a, key), at(b, key)));
}

/** A new item of a list, or a new entry of a group with its defaults. */
export function newItem(field: PropertyInfo, locale: string): FormValue {
  if (!field.children) return field.type === 'Boolean' ? false : '';
  const initial = (child: PropertyInfo): FormValue => {
    const hasDefault = field.mode !== 'oneOf' && child.default !== null && !child.children;
    const given = hasDefault ? asFormValue(child.default) : null;
    return padded(child, child.isMultilingual && given !== null ? { [locale]: given } : given, locale);
  };
  return Object.fromEntries(field.children.map((child) => [child.name, initial(child)]));
}

/** A value with as many entries as a new form shows. */
export function padded(field: PropertyInfo, value: FormValue, locale: string): FormValue {
  if (field.target || field.isMultilingual || field.type === 'Enum') return value;
  if (!field.isList) return value;
  const items = listOf(value);
  const missing = Math.max(field.min, field.defaultMultiplicity ?? 0) - items.length;
  return [...items, ...Array.from({ length: missing }, () => newItem(field, locale))];
}

/** A value without the entries at its end that were added but left empty. Positions stay, as faults name them. */
export function trimmed(field: PropertyInfo, value: FormValue, base: FormValue): FormValue {
  if (field.isMultilingual || field.type === 'Boolean') return value;
  const trimEntry = (entry: FormValue, old: FormValue): FormValue =>
    mapChildren(field, entry, (child, part) => trimmed(child, part, at(old, child.name)));
  if (!field.isList) return field.children && isBlank(value) ? null : trimEntry(value, base);
  const items = listOf(value).map((item, index) => trimEntry(item, at(base, index)));
  const isNew = (index: number): boolean => at(base, index) === null || !isBlank(at(base, index));
  return items.slice(0, items.findLastIndex((item, index) => !isBlank(item) || !isNew(index)) + 1);
}

/** A value in which each typed secret is replaced by "keep what is there". */
export function withoutSecrets(field: PropertyInfo, value: FormValue): FormValue {
  if (field.isSecret) return textOf(value) ? true : value;
  const clean = (entry: FormValue): FormValue => mapChildren(field, entry, withoutSecrets);
  return Array.isArray(value) ? value.map(clean) : clean(value);
}

function mapChildren(
  { children }: PropertyInfo,
  entry: FormValue,
  map: (child: PropertyInfo, part: FormValue) => FormValue,
): FormValue {
  if (!children || !isRecord(entry)) return entry;
  const present = children.filter(({ name }) => Object.hasOwn(entry, name));
  return Object.fromEntries(present.map((child) => [child.name, map(child, at(entry, child.name))]));
}

function asFormValue(value: unknown): FormValue {
  return Array.isArray(value) ? value.map(asFormValue) : typeof value === 'boolean' ? value : String(value);
}
