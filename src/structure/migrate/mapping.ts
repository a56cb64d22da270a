import { bodyProperty } from '../../deployment/content/node-files.ts';
import { findPath, pathOf, valueProperties, withDescendants } from '../../schema/paths.ts';
import type { EntityType, LinkProperty, Property, Relationship, Schema } from '../../schema/schema.ts';
import type { Effect } from '../edit/editing.ts';

/** Values that change their path inside each entry at `prefix`. */
export interface Move {
  prefix: string[];
  from: string[];
  to: string[];
}

/** Says what each type, link and property of one schema is in the next. */
export class Mapping {
  readonly before: Schema;
  readonly after: Schema;
  readonly effect: Effect;
  readonly #maps = new Map<EntityType, TypeMap>();

  constructor(before: Schema, after: Schema, effect: Effect) {
    this.before = before;
    this.after = after;
    this.effect = effect;
  }

  of(type: EntityType): TypeMap {
    const map = this.#maps.get(type) ?? new TypeMap(this, type);
    this.#maps.set(type, map);
    return map;
  }

  typeName(name: string): string {
    return name === this.effect.renamedType?.from ? this.effect.renamedType.to : name;
  }

  /** The end that takes the place of another. Its relationship may have another name or direction. */
  end(end: LinkProperty): LinkProperty | undefined {
    const forward = this.#forward(end.relationship);
    return end.outgoing ? forward : forward?.opposite;
  }

  #forward({ forward, backward, type }: Relationship): LinkProperty | undefined {
    const namesake = this.after.types.get(type.name)?.relationship?.forward;
    if (forward.isBuiltIn) return namesake;
    const byEnd = (end: LinkProperty): LinkProperty | undefined =>
      [...end.declaredBy.subtypes]
        .filter(({ properties }) => properties.get(end.name) === end)
        .map((holder) => this.of(holder).atPath(end))
        .find((property) => property?.kind === 'link');
    const isNamed = [forward, backward].some((end) => end.declaredBy.properties.get(end.name) === end);
    return isNamed ? (byEnd(forward) ?? byEnd(backward)?.opposite) : namesake;
  }
}

/** Says what the properties of one type become. */
export class TypeMap {
  readonly from: EntityType;
  /** Undefined if the type is gone. */
  readonly to: EntityType | undefined;
  readonly moves: Move[];
  readonly #mapping: Mapping;
  #touched: Map<string, Set<string>> | undefined;

  constructor(mapping: Mapping, from: EntityType) {
    const { relationship } = from;
    const namesake = mapping.after.types.get(mapping.typeName(from.name));
    this.#mapping = mapping;
    this.from = from;
    this.to = relationship ? mapping.end(relationship.forward)?.relationship.type : namesake;
    this.moves = movesIn(from, mapping.effect);
  }

  /** The property that gets the values of an old one. */
  target(property: Property): Property | undefined {
    const end = property.kind === 'link' ? this.#mapping.end(property) : undefined;
    if (end && this.to?.ends.includes(end)) return this.to.properties.get(end.name) === end ? end : undefined;
    return this.atPath(property);
  }

  /** The property at the path that an old one has moved to, or else at its old path. */
  atPath(property: Property): Property | undefined {
    const path = aliasesOf(property);
    const move = this.moves.find(({ prefix, from }) =>
      [...prefix, ...from].every((alias, at) => path[at] === alias),
    );
    const moved = move
      ? [...move.prefix, ...move.to, ...path.slice(move.prefix.length + move.from.length)]
      : path;
    return this.to && findPath(this.to, moved.join('.'));
  }

  /** The keys whose data needs a look, each with the keys that it ends up under. */
  get touched(): Map<string, Set<string>> {
    if (this.#touched) return this.#touched;
    const all = [...this.from.properties.values()];
    const receivers = this.moves.map(({ prefix, to }) => [...prefix, ...to][0]);
    const touched = all.filter((property) => this.#isTouched(property) || receivers.includes(property.name));
    this.#touched = new Map(touched.map((property) => [property.name, this.destinations(property)]));
    return this.#touched;
  }

  /** The keys of the new type that hold the values of a property and its children. */
  destinations(property: Property): Set<string> {
    const parts = property.kind === 'link' ? [property] : withDescendants(property);
    return new Set(parts.flatMap((part) => aliasesOf(this.target(part)).slice(0, 1)));
  }

  /** Whether a property goes on in what its group or type has become. */
  staysInParent(property: Property): boolean {
    const [before, after] = [property, this.target(property)].map((each) =>
      each?.kind === 'value' ? each.parent : undefined,
    );
    return before ? !!after && this.target(before) === after : !after;
  }

  /** Whether an old key can stay as it is written, at most under another name. */
  keepsForm(property: Property): boolean {
    const parts = property.kind === 'link' ? [property] : withDescendants(property);
    return parts.every((part) => {
      const target = this.target(part);
      const isInPlace = this.staysInParent(part);
      return (
        target &&
        isInPlace &&
        formOf(target) === formOf(part) &&
        (part === property || target.name === part.name)
      );
    });
  }

  #isTouched(property: Property): boolean {
    const target = this.target(property);
    if (!target || target.name !== property.name || !this.keepsForm(property)) return true;
    if (property === bodyProperty(this.from) && this.to && target !== bodyProperty(this.to)) return true;
    if (property.kind === 'link' && this.#mapping.of(property.relationship.type).touched.size > 0)
      return true;
    const parts = property.kind === 'link' ? [property] : withDescendants(property);
    return parts.some(
      (part) => part.related && this.#leadsElsewhere(part.related, this.target(part)?.related),
    );
  }

  /** Whether a name that led to a node of one type may no longer do so. */
  #leadsElsewhere(before: EntityType, after: EntityType | undefined): boolean {
    const { effect, after: schema } = this.#mapping;
    return [...before.subtypes].some((type) => {
      const namesake = schema.types.get(type.name);
      const isEmptied = effect.emptied?.some(({ subtypes }) => subtypes.has(type));
      return isEmptied || !namesake || !after?.subtypes.has(namesake);
    });
  }
}

/** The aliases that lead to a property; none if there is no property. */
export function aliasesOf(property: Property | undefined): string[] {
  return property?.kind === 'value' ? pathOf(property).split('.') : property ? [property.name] : [];
}

/** All that decides how a value is written, and whether it may be stored. */
function formOf(property: Property): string {
  if (property.kind === 'link') return `link ${property.many}`;
  const { type, isList, isMultilingual, definition } = property;
  const { format, dbName, options } = definition;
  return JSON.stringify([type.name, isList, isMultilingual, format, dbName, options?.MAXLENGTH?.value]);
}

function movesIn(type: EntityType, { relocation }: Effect): Move[] {
  if (!relocation) return [];
  const { within, from, to } = relocation;
  if ('group' in within) {
    return valueProperties(type)
      .filter(({ definition }) => definition.assignments === within.group)
      .map((group) => ({ prefix: aliasesOf(group), from, to }));
  }
  const declaredBy = type.properties.get(from[0] ?? '')?.declaredBy;
  const applies =
    declaredBy && within.types.includes(declaredBy) && type.lineage.includes(within.into ?? type);
  return applies ? [{ prefix: [], from, to }] : [];
}
