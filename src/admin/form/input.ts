import { sanitizeHtml } from '../../media/sanitize.ts';
import { CorbelError, type Fault } from '../../problems/error.ts';
import { isOptionOn } from '../../schema/options.ts';
import { placedAt } from '../../schema/paths.ts';
import type { EntityType, Property, ValueProperty } from '../../schema/schema.ts';
import { typedInput } from '../../schema/typed-input.ts';
import type { Scope } from '../../script/scope.ts';
import { toList, type Value, type ValueMap } from '../../values/value.ts';
import type { FormValue } from '../wire/form.ts';
import { at, isRecord } from './merge.ts';

/** Turns a form's values into input for a write. What does not fit is unset, and listed in `faults`. */
export class FormInput {
  readonly values: ValueMap = new Map();
  readonly faults: Fault[] = [];
  readonly #scope: Scope;
  readonly #type: EntityType;
  /** Markup that the node has already is its author's, and stays as it is. */
  #knownTexts = new Set<FormValue>();

  constructor(scope: Scope, type: EntityType) {
    this.#scope = scope;
    this.#type = type;
  }

  /** Takes the new value of a property, and the one that it replaces. */
  add(property: Property, value: FormValue, present: FormValue): void {
    if (keepsSecret(property, value)) return;
    this.#knownTexts = new Set(leavesOf(present));
    this.values.set(property.name, this.#convert(property, value, property.name));
  }

  #convert(property: Property, value: FormValue, place: string): Value {
    if (property.kind === 'link' || !property.isMultilingual) return this.#items(property, value, place);
    if (!isRecord(value)) return this.#refuse(place, 'must_be_a_map', 'needs a value for each language');
    const locales = new Set([...this.#scope.engine.settings.locales, ...Object.keys(value)]);
    const inLocale = (locale: string): Value =>
      this.#items(property, at(value, locale), `${place}.${locale}`);
    return new Map(Array.from(locales, (locale) => [locale, inLocale(locale)]));
  }

  #items(property: Property, value: FormValue, place: string): Value {
    if (!(property.kind === 'link' ? property.many : property.isList))
      return this.#item(property, value, place);
    if (value === null) return null;
    if (!Array.isArray(value)) return this.#refuse(place, 'must_be_a_list', 'must be a list');
    const items = value.map((item, index) => this.#item(property, item, `${place}[${index}]`));
    const filled = items.filter((item) => item !== null);
    return filled.length > 0 || (property.kind === 'value' && property.default !== null) ? filled : null;
  }

  #item(property: Property, value: FormValue, place: string): Value {
    if (value === null || value === '') return null;
    if (property.kind === 'value' && property.children) return this.#entry(property, value, place);
    if (typeof value === 'object') return this.#refuse(place, 'must_be_single', 'takes a single value');
    if (property.kind === 'value' && !property.related) return this.#leaf(property, value, place);
    const far = this.#scope.data.byId(String(value));
    return far?.id ?? this.#refuse(place, 'object_not_found', 'links to something that is no longer there');
  }

  #entry({ children }: ValueProperty, value: FormValue, place: string): Value {
    if (!isRecord(value)) return this.#refuse(place, 'must_be_a_map', 'must be a map');
    const entry: ValueMap = new Map();
    for (const [alias, part] of Object.entries(value)) {
      const child = children?.get(alias);
      if (!child) this.#refuse(place, 'unknown_property', `has no property "${alias}"`);
      else if (!keepsSecret(child, part))
        entry.set(alias, part === null ? null : this.#convert(child, part, `${place}.${alias}`));
    }
    return entry;
  }

  #leaf(property: ValueProperty, value: string | boolean, place: string): Value {
    const { type, definition, isList } = property;
    if (typeof value === 'boolean' || type.isSecret || type.isComputed) return value;
    if (type.name === 'Byte[]') return Buffer.from(value, 'base64');
    if (type.name === 'String' && isOptionOn(definition.options, 'HTML.EDITOR'))
      return this.#knownTexts.has(value) ? value : sanitizeHtml(value, 'text');
    try {
      // What a person types is never guessed at, so 1.5 is no whole number.
      const typed = typedInput(this.#type, placedAt(property, place), isList ? [value] : value);
      return toList(typed)[0] ?? null;
    } catch (thrown) {
      if (!(thrown instanceof CorbelError)) throw thrown;
      this.faults.push(...thrown.faults);
      return null;
    }
  }

  #refuse(property: string, token: string, why: string): null {
    const type = this.#type.name;
    this.faults.push({ type, property, token, message: `${type}.${property} ${why}` });
    return null;
  }
}

function keepsSecret(property: Property, value: FormValue): boolean {
  return property.kind === 'value' && !!property.type.isSecret && value === true;
}

function leavesOf(value: FormValue): FormValue[] {
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(leavesOf) : [value];
}
