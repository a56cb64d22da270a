import { type Entity, Node } from '../graph/entity.ts';
import { type CorbelError, invalidData } from '../problems/error.ts';
import { chooseFrom } from '../problems/suggest.ts';
import { parseTranslations, parseValue } from '../schema/conversion.ts';
import { marksOf } from '../schema/entry-marks.ts';
import { pairEntries } from '../schema/pair-entries.ts';
import { placedAt } from '../schema/paths.ts';
import { HIDDEN } from '../schema/property-types/password.ts';
import { quote } from '../schema/property-types/property-type.ts';
import type { EntityType, ValueProperty } from '../schema/schema.ts';
import { isSameInZone } from '../values/order.ts';
import { DataRecord, isEmpty, toList, type Value, type ValueMap } from '../values/value.ts';
import { onlyAdds } from './acl/guards.ts';
import { forbidden } from './guards.ts';
import type { Handle } from './handle.ts';
import { demandNestedChange, hidesNested } from './nested-rights.ts';
import { showValue } from './read-group.ts';
import { notFound, resolveNode } from './resolve.ts';

/**
 * Converts the input for a group of one entity. It replaces what the writer sees of the value. All else stays
 * with its entry: secrets, other languages, and children that are hidden or out of use.
 */
export class GroupInput {
  /** Whether any Markdown is new, and so a stranger's. */
  hasNewMarkdown = false;
  readonly #handle: Handle;
  readonly #entity: Entity;
  readonly #isNew: boolean;

  constructor(handle: Handle, entity: Entity, isNew: boolean) {
    this.#handle = handle;
    this.#entity = entity;
    this.#isNew = isNew;
  }

  /** The value to store. `place` names it in faults. */
  convert(group: ValueProperty, input: Value, stored: Value, place: string): Value {
    const olds = toList(stored ?? group.default).filter((entry) => entry instanceof Map);
    if (group.isList && input !== null && !Array.isArray(input))
      throw this.#refuse(place, 'must_be_a_list', `must be a list, but is ${quote(input)}`);
    const inputs = (group.isList ? toList(input) : [input]).filter((entry) => entry !== null);
    const pairs = group.isList ? this.#pair(group, olds, inputs) : inputs.map(() => 0);
    const entries = inputs.map((entry, index) =>
      this.#entry(group, entry, olds[pairs[index] ?? -1], group.isList ? `${place}[${index}]` : place),
    );
    const kept = new Set(pairs);
    for (const [index, old] of olds.entries())
      if (!kept.has(index) && !this.#isNew) this.#demandRemoval(group, old);
    if (isSameInZone(entries, olds)) return stored;
    const value = group.isList ? entries : (entries[0] ?? null);
    return isEmpty(value) && group.default === null ? null : value;
  }

  #pair(group: ValueProperty, olds: ValueMap[], inputs: Value[]): (number | undefined)[] {
    const shown = olds.map((old) => showValue(this.#handle, this.#entity, group, old, 'comparable'));
    return pairEntries(
      shown.map((entry) => marksOf(group, entry)),
      inputs.map((entry) => marksOf(group, entry)),
    );
  }

  #entry(group: ValueProperty, input: Value, old: ValueMap | undefined, place: string): DataRecord {
    const children = group.children ?? new Map<string, ValueProperty>();
    if (!(input instanceof Map))
      throw this.#refuse(place, 'must_be_a_map', `must be a map, but is ${quote(input)}`);
    const stray = [...input.keys()].find((key) => !children.has(key));
    if (stray !== undefined) {
      const hint = chooseFrom(stray, [...children.keys()]);
      throw this.#refuse(place, 'unknown_property', `has no property ${quote(stray)}`, hint);
    }
    const record = new DataRecord();
    for (const [alias, child] of children) {
      const value = this.#child(
        child,
        input.get(alias),
        old && (old.get(alias) ?? null),
        `${place}.${alias}`,
      );
      if (value !== null) record.set(alias, value);
    }
    for (const [key, value] of old ?? []) if (!children.has(key)) record.set(key, value);
    return record;
  }

  /** `old` is undefined in a new entry. */
  #child(child: ValueProperty, input: Value | undefined, old: Value | undefined, place: string): Value {
    const stored = old ?? null;
    const given = input === '' ? null : (input ?? null);
    if (!this.#isNew && hidesNested(this.#handle, this.#entity, child)) {
      if (isEmpty(given)) return stored;
      throw this.#refuse(place, 'forbidden', 'may not be written by this user');
    }
    if (child.type.isSecret && keepsSecret(child, input, stored)) return stored;
    const value = child.children
      ? this.convert(child, given, stored, place)
      : this.#leaf(child, given, stored, place);
    if (isSameInZone(value, stored)) return stored;
    const isAddition = old === undefined || (child.isList && onlyAdds(stored, value));
    demandNestedChange(
      this.#handle,
      this.#entity,
      child,
      this.#isNew ? 'initial' : isAddition ? 'addition' : 'edit',
    );
    if (child.type.name === 'Markdown' && value !== null) this.hasNewMarkdown = true;
    return value;
  }

  #leaf(child: ValueProperty, input: Value, stored: Value, place: string): Value {
    const [{ behaviour }, { type }] = [this.#handle, this.#entity];
    const named = placedAt(child, place);
    if (child.related) return this.#reference(named, child.related, input, stored);
    if (child.type.name === 'Encrypted' && typeof input === 'string') behaviour.conceal(input);
    // What is shown may be a default, another language or a coarser date, and sending it back is no change.
    const forms = child.type.isSecret ? [] : (['comparable', 'output'] as const);
    if (forms.some((form) => isSameInZone(input, showValue(this.#handle, this.#entity, child, stored, form))))
      return stored;
    if (!child.isMultilingual) return parseValue(type, named, input, 'input');
    const { locale, firstLocale } = behaviour;
    return parseTranslations(type, named, input, 'input', { before: stored, locale, firstLocale });
  }

  /** As with links, those to nodes that the writer cannot read stay. */
  #reference(child: ValueProperty, related: EntityType, input: Value, stored: Value): Value {
    const handle = this.#handle;
    const end = { ...child, related };
    const items = toList(input).filter((item) => item !== null && item !== '');
    if (!child.isList && items.length > 1)
      throw this.#refuse(child.name, 'must_be_single', `takes one ${related.name}, not a list`);
    const ids: Value[] = items.map((item) => {
      const { far } = resolveNode(handle, end, item);
      if (!(far instanceof Node) || !handle.canRead(far)) throw notFound(end, item);
      return far.id;
    });
    for (const [index, id] of toList(stored).entries()) {
      const isUnseen = handle.graph.get(String(id)) && !handle.byId(String(id));
      if (isUnseen) ids.splice(child.isList ? index : 1, 0, id);
    }
    return child.isList && ids.length > 0 ? ids : (ids[0] ?? null);
  }

  #demandRemoval({ children }: ValueProperty, entry: Value): void {
    for (const [alias, value] of entry instanceof Map ? entry : []) {
      const child = children?.get(alias);
      if (!child) continue;
      if (hidesNested(this.#handle, this.#entity, child))
        throw this.#refuse(placedAt(child).name, 'forbidden', 'may not be removed by this user');
      demandNestedChange(this.#handle, this.#entity, child, 'edit');
      if (child.children) for (const inner of toList(value)) this.#demandRemoval(child, inner);
    }
  }

  #refuse(property: string, token: string, why: string, hint?: string): CorbelError {
    const type = this.#entity.type.name;
    const message = `${type}.${property} ${why}`;
    return token === 'forbidden'
      ? forbidden(message)
      : invalidData([{ type, property, token, message, hint }]);
  }
}

/** No output has a secret, so leaving it out keeps it. Encrypting one text twice would give two results. */
function keepsSecret({ type, codec }: ValueProperty, input: Value | undefined, stored: Value): boolean {
  if (input === undefined || input === HIDDEN || input === '') return true;
  try {
    return type.name === 'Encrypted' && stored !== null && codec.read?.(stored) === input;
  } catch {
    return false;
  }
}
