import type { Data } from '../../deployment/edit/data.ts';
import { CorbelError } from '../../problems/error.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { Assignment, PropertyDefinition } from '../../schema/definitions.ts';
import { itemTypeName } from '../../schema/multiplicity.ts';
import type { EntityType, Property, Schema } from '../../schema/schema.ts';
import { SHARED, unknownPath } from '../path.ts';
import { dataAt, entriesIn, textAt } from './data.ts';
import type { Editing } from './editing.ts';
import { below, type Spot } from './files.ts';

/** What has properties: a type, a group, a link, or the shelf of shared definitions. */
export interface Holder {
  kind: 'type' | 'group' | 'link' | 'shared';
  path: string;
  /** Of its declaration. For a group that is only used here, that of the shared definition. */
  spot: Spot;
  /** The type itself, or the types of the links. */
  types: EntityType[];
  assignments: Assignment[];
}

/** One alias of a holder. */
export interface Member {
  holder: Holder;
  alias: string;
  path: string;
  /** Where its entry is or would be. */
  spot: Spot;
  /** Undefined if it has none here. */
  data: Data | undefined;
  /** Set in a type or link. */
  property: Property | undefined;
  /** `inverse`: the end of a link that only the other end declares. */
  origin: 'own' | 'inverse' | 'inherited' | 'builtIn';
}

/** The node type of a name. */
export function typeNamed({ types }: Schema, name: string): EntityType {
  const type = types.get(name);
  if (type && !type.relationship) return type;
  const names = [...types.values()].filter((each) => !each.relationship).map((each) => each.name);
  const hint = type ? 'Name a link by one of its ends, as in Post.author.' : didYouMean(name, names);
  throw unknownPath(`no type "${name}"`, hint);
}

/** Refuses a type that Structr's schema.json declares. */
export function demandHandWritten({ definition }: Schema, name: string): void {
  const declared = definition.types.find((type) => type.name === name && type.tolerant);
  if (!declared) return;
  throw new CorbelError('structr-type', `${name} comes from Structr’s schema.json, which is only read`, {
    hint: 'Turn the export into hand-written files with "corbel import".',
    location: declared.location,
  });
}

/** The holder at a path. */
export function holderAt(editing: Editing, root: string, aliases: string[]): Holder {
  if (aliases.length > 0) return holderOf(editing, memberAt(editing, root, aliases));
  const spot = { file: editing.files.named(root)[0], keys: [] };
  if (root === SHARED) return { kind: 'shared', path: root, spot, types: [], assignments: [] };
  const type = typeNamed(editing.schema, root);
  demandHandWritten(editing.schema, root);
  const declared = editing.schema.definition.types.filter(({ name }) => name === root);
  const assignments = declared.flatMap((each) => each.assignments);
  return { kind: 'type', path: root, spot, types: [type], assignments };
}

/** The member at a path. */
export function memberAt(editing: Editing, root: string, aliases: string[]): Member {
  const [holder, alias = ''] = [holderAt(editing, root, aliases.slice(0, -1)), aliases.at(-1)];
  const path = `${holder.path}.${alias}`;
  const spot = spotOf(editing, holder, alias);
  const data = editing.files.get(spot);
  const property = holder.types[0]?.properties.get(alias);
  const member = { holder, alias, path, spot, data, property };
  if (data !== undefined && (!property || !isRefining(data))) return { ...member, origin: 'own' };
  if (!property) {
    const hint = didYouMean(alias, aliasesOf(editing, holder));
    throw unknownPath(`${holder.path} has no property "${alias}"`, hint);
  }
  if (property.isBuiltIn) return { ...member, origin: 'builtIn' };
  const isHere = property.kind === 'link' && holder.types.includes(property.declaredBy);
  return { ...member, origin: isHere ? 'inverse' : 'inherited' };
}

/** Whether an entry only adds to a property that its type has anyway. */
export function isRefining(data: Data | undefined): boolean {
  return (
    data instanceof Map && data.size > 0 && !['type', 'to', 'use', 'properties'].some((key) => data.has(key))
  );
}

/** Where the entry of an alias is, or else would be. */
export function spotOf({ files }: Editing, holder: Holder, alias: string): Spot {
  const listings = listingsOf({ files }, holder).map((listing) => below(listing, alias));
  return listings.find((spot) => files.get(spot) !== undefined) ?? (listings[0] as Spot);
}

function listingsOf({ files }: Pick<Editing, 'files'>, { kind, path, spot }: Holder): Spot[] {
  if (kind === 'group' || kind === 'link') return [below(spot, 'properties')];
  const sections = kind === 'shared' ? ['properties', 'groups'] : ['properties'];
  return files.named(path).flatMap((file) => sections.map((section) => ({ file, keys: [section] })));
}

/** Every alias that a holder has, or that one of its subtypes has. */
export function aliasesOf(editing: Editing, holder: Holder): string[] {
  const written = listingsOf(editing, holder).flatMap((listing) => entriesIn(editing.files.get(listing)));
  const subtypes = holder.types.flatMap((type) => [...type.subtypes]);
  return [...written.map(([alias]) => alias), ...subtypes.flatMap((type) => [...type.properties.keys()])];
}

/** The member that declares a property, be it in a trait or at the other end of a link. */
export function declarationOf(editing: Editing, member: Member): Member {
  const { property, origin } = member;
  if (!property || origin === 'own' || origin === 'builtIn') return member;
  const declared = origin === 'inverse' && property.kind === 'link' ? property.opposite : property;
  return declarationOf(editing, memberAt(editing, declared.declaredBy.name, [declared.name]));
}

/** Refuses a member that is built in or inherited. `verb` is what was to be done, such as `removed`. */
export function demandOwn({ origin, path, property, alias }: Member, verb: string): void {
  if (origin === 'builtIn') throw new CorbelError('built-in', `${path} is built in and cannot be ${verb}`);
  if (origin !== 'inherited') return;
  const source = property?.declaredBy.name;
  throw new CorbelError('inherited', `${path} is inherited from ${source}, and cannot be ${verb} here`, {
    hint: `Name ${source}.${alias}.`,
  });
}

/** Where the shared definition is that an entry uses, if it uses one. */
export function sharedSpotOf({ files }: Editing, spot: Spot): Spot | undefined {
  const name = textAt(files.get(spot), 'use');
  const [file] = files.named(SHARED, spot.file);
  const spots = name ? ['properties', 'groups'].map((section) => ({ file, keys: [section, name] })) : [];
  return spots.find((each) => files.get(each) !== undefined);
}

/** The definition of a member that is not a link of a type. */
export function definitionOf({ schema }: Editing, { holder, alias }: Member): PropertyDefinition | undefined {
  if (holder.kind === 'shared') return schema.definition.shared?.find(({ name }) => name === alias);
  return holder.assignments.find((assignment) => assignment.alias === alias)?.definition;
}

function holderOf(editing: Editing, member: Member): Holder {
  demandOwn(member, 'changed');
  const { path, property } = member;
  const { spot, data } = declarationOf(editing, member);
  const shared = sharedSpotOf(editing, spot);
  const definition = definitionOf(editing, member);
  if (definition && itemTypeName(definition.type) === 'Group')
    return {
      kind: 'group',
      path,
      spot: shared ?? spot,
      types: [],
      assignments: definition.assignments ?? [],
    };
  const assignments =
    property?.kind === 'link' ? property.relationship.definition.assignments : definition?.link?.assignments;
  if (property?.kind !== 'link' && !(definition?.to && member.holder.kind === 'shared'))
    throw unknownPath(`${path} is neither a group nor a link, so it has no properties`, undefined);
  const types = [...editing.schema.types.values()].filter(
    ({ relationship }) => relationship && relationship.definition.assignments === assignments,
  );
  const lists = (each: Spot): boolean => dataAt(editing.files.get(each), ['properties']) !== undefined;
  const isOnShelf = shared && lists(shared) && dataAt(data, ['properties']) === undefined;
  return { kind: 'link', path, spot: isOnShelf ? shared : spot, types, assignments: assignments ?? [] };
}
