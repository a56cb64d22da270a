import type { Fault } from '../problems/error.ts';
import { checkValue } from '../schema/conversion.ts';
import { formatMultiplicity } from '../schema/multiplicity.ts';
import { pathOf, placedAt } from '../schema/paths.ts';
import { quote } from '../schema/property-types/property-type.ts';
import type { Property, ValueProperty } from '../schema/schema.ts';
import { Translations } from '../schema/translations.ts';
import { type Key, keyOf } from '../values/order.ts';
import { isEmpty, toList, type Value } from '../values/value.ts';
import type { Entity } from './entity.ts';
import type { Graph } from './graph.ts';
import { holdersOf, itemsIn } from './nested.ts';
import { versionIn } from './versions.ts';

/** Checks the multiplicities, groups and unique modes of one entity. A place reads `venue[1].town`. */
export class AssignmentCheck {
  readonly faults: Fault[] = [];
  readonly #graph: Graph;
  readonly #entity: Entity;
  /** The unique values so far, by what they are unique among. */
  readonly #seen = new Map<unknown, Set<Key>>();

  constructor(graph: Graph, entity: Entity) {
    this.#graph = graph;
    this.#entity = entity;
  }

  /** Checks a stored value, and all that it holds. */
  value(property: ValueProperty, stored: Value, place: string): void {
    const { definition, children, isList, codec } = property;
    const isMissing = stored === null || (isList && !!definition.multiplicity && isEmpty(stored));
    if (isMissing) {
      if (definition.notNull && codec.empty !== false) this.faults.push(missing(this.#entity, place));
      return;
    }
    for (const value of stored instanceof Translations ? stored.byLocale.values() : [stored])
      this.count(property, toList(value).length, place);
    const fault =
      checkValue(this.#entity.type, property, stored) &&
      checkValue(this.#entity.type, placedAt(property, place), stored);
    if (fault) this.faults.push(fault);
    for (const [index, item] of toList(children ? stored : null).entries())
      if (item instanceof Map) this.#entry(property, item, isList ? `${place}[${index}]` : place);
    if (definition.unique || definition.uniqueMode) this.#unique(property, stored, place);
  }

  /** Checks how many values or links there are. That there is any is a rule of its own. */
  count({ definition }: Property, count: number, place: string): void {
    const multiplicity = definition?.multiplicity;
    if (!multiplicity || count === 0 || (count >= multiplicity.min && count <= multiplicity.max)) return;
    const [token, bound] =
      count < multiplicity.min
        ? ['too_few', `needs at least ${multiplicity.min}`]
        : ['too_many', `takes at most ${multiplicity.max}`];
    this.#fault(place, token, `${bound}, but has ${count}`, { detail: formatMultiplicity(multiplicity) });
  }

  #entry(
    { children = new Map(), definition }: ValueProperty,
    entry: Map<string, Value>,
    place: string,
  ): void {
    const isChoice = definition.mode === 'oneOf';
    const filled = [...children.keys()].filter((alias) => !isEmpty(entry.get(alias) ?? null));
    if (isChoice && filled.length > 1) {
      const names = filled.map((alias) => `"${alias}"`).join(' and ');
      this.#fault(place, 'must_be_one_of', `takes only one of its properties, but has ${names}`, {
        hint: 'Keep one.',
      });
    }
    for (const [alias, child] of children) {
      if (isChoice && filled.length > 0 && !filled.includes(alias)) continue;
      this.value(child, entry.get(alias) ?? child.default, `${place}.${alias}`);
    }
  }

  #unique(property: ValueProperty, stored: Value, place: string): void {
    const among = property.uses ?? property;
    const seen = this.#seen.get(among) ?? new Set<Key>();
    this.#seen.set(among, seen);
    const items = itemsIn(stored);
    // One word may well be the same in two languages.
    for (const value of stored instanceof Translations
      ? new Map(items.map((item) => [keyOf(item), item])).values()
      : items) {
      const other = this.#rival(property, value);
      if (seen.has(keyOf(value)))
        this.#fault(place, 'already_taken', `repeats the value ${quote(value)}`, { value });
      else if (other) {
        const message = `another ${other.type.name} has the ${pathOf(property)} ${quote(value)}`;
        const details = { message, value, detail: this.#entity.id, existingNodeUuid: other.id };
        this.#fault(place, 'already_taken', '', { ...details, hint: 'Change one of the two.' });
      }
      seen.add(keyOf(value));
    }
  }

  #rival(property: ValueProperty, value: Value): Entity | undefined {
    const { uniqueMode } = property.definition;
    const { type } = this.#entity;
    if (uniqueMode === 'instance') return undefined;
    const isKin = ({ declaredBy }: ValueProperty): boolean =>
      declaredBy.subtypes.has(type) || property.declaredBy.subtypes.has(declaredBy);
    return (property.uses ?? [property])
      .filter((use) => uniqueMode === 'global' || isKin(use))
      .flatMap((use) => holdersOf(this.#graph, use, value))
      .find(
        (other) =>
          other !== this.#entity &&
          other !== versionIn(this.#entity)?.live &&
          (uniqueMode !== 'type' || other.type === type),
      );
  }

  #fault(place: string, token: string, why: string, details: Partial<Fault>): void {
    const type = this.#entity.type.name;
    this.faults.push({ type, property: place, token, message: `${type}.${place} ${why}`, ...details });
  }
}

/** The fault of a required value that is not there. */
export function missing({ type }: Entity, key: string): Fault {
  const message = `${type.name}.${key} must not be empty`;
  return {
    type: type.name,
    property: key,
    token: 'must_not_be_empty',
    message,
    hint: `Give "${key}" a value.`,
  };
}
