import { Problems } from '../../../problems/problems.ts';
import { fileSnippet } from '../../../problems/snippet.ts';
import { lifecycleEventOf } from '../../../schema/compile-methods.ts';
import {
  PERMISSION_LAYERS,
  type PermissionLayer,
  type SchemaDefinition,
  type TypeDefinition,
} from '../../../schema/definitions.ts';
import { declarationsOf, definitionOf, jsonOf } from '../declarations.ts';
import { lossesBetween } from '../differences.ts';
import { type Extra, extrasBetween, extrasData } from '../extras.ts';
import type { Loss } from '../loss.ts';
import { assignmentsOf } from '../summary.ts';
import { readFlexive } from './read.ts';
import {
  claimName,
  DEFAULT_ACL,
  DEFAULT_WORKFLOW,
  EXTRAS_OPTION,
  ROOT,
  SCRIPT_EVENTS,
  SWITCHES,
  typeNameOf,
} from './vocabulary.ts';
import { AssignmentWriter, type Pending, type Written } from './write-assignments.ts';
import { optionTag, textTag } from './write-values.ts';
import { printXml, type Tag, tag, xmlSafeJson } from './xml-text.ts';

interface WrittenType {
  name: string;
  tag: Tag;
  /** Its own and the inherited ones. */
  assignments: Written[];
  settings: Inheritable;
}

/** What a type has from its traits unless it says otherwise. fleXive states it on every type. */
const INHERITABLE = ['acl', 'defaultAcl', 'workflow', 'permissions'] as const;
type Inheritable = Pick<TypeDefinition, (typeof INHERITABLE)[number]>;

/** A schema whose bases come first as fleXive's XML export. Labels are marked as being in `language`. */
export function writeFlexive(schema: SchemaDefinition, language: string): { text: string; losses: Loss[] } {
  const taken = new Set([ROOT]);
  const names = new Map(schema.types.map(({ name }) => [name, claimName(taken, name)]));
  const writer = new AssignmentWriter(schema.shared ?? [], language, (type) => {
    const refType = names.get(type) ?? type.toUpperCase();
    return { refType, corbelRefType: typeNameOf(refType) === type ? undefined : type };
  });
  const types = new Map<string, WrittenType>();
  const stated: TypeDefinition[] = [];
  for (const type of schema.types) {
    const name = names.get(type.name) ?? '';
    const bases = (type.traits ?? []).flatMap((trait) => types.get(trait) ?? []);
    const assignments = writer.write(pendingOf(type, schema, bases), name, type.name);
    const settings = inherit([...bases.map((base) => base.settings), type]);
    const permissions = settings.permissions ?? impliedLayers(settings, assignments);
    const element = typeTag({ ...type, ...settings, permissions }, name, bases[0], assignments, language);
    types.set(type.name, { name, tag: element, assignments, settings });
    stated.push({ ...type, ...settings, permissions });
    writer.losses.push(...lossesOf(type, name, bases));
  }
  const root = tag(
    'export',
    { corbel: '[]' },
    Array.from(types.values(), (type) => type.tag),
  );
  const source = fileSnippet('export.xml', printXml(root));
  const read = readFlexive({ source, existing: new Map(), problems: new Problems() }).declarations;
  attach(extrasBetween(read, declarationsOf(schema)), root, types);
  const back = definitionOf(read);
  for (const type of back.types) type.permissions ??= ['instance'];
  return {
    text: printXml(root),
    losses: [...writer.losses, ...lossesBetween({ ...schema, types: stated }, back)],
  };
}

function inherit(lineage: Inheritable[]): Inheritable {
  return Object.fromEntries(INHERITABLE.map((key) => [key, lineage.findLast((type) => type[key])?.[key]]));
}

/** Without `permissions`, naming an ACL switches its layer on. */
function impliedLayers({ acl, workflow }: Inheritable, assignments: Written[]): PermissionLayer[] {
  const hasAcl = ({ assignment, children }: Written): boolean =>
    !!(assignment.acl ?? assignment.definition.acl) || children.some(hasAcl);
  const isOn = { type: acl, instance: true, property: assignments.some(hasAcl), step: workflow };
  return PERMISSION_LAYERS.filter((layer) => isOn[layer]);
}

function pendingOf(type: TypeDefinition, schema: SchemaDefinition, bases: WrittenType[]): Pending[] {
  const inherited = bases
    .flatMap((base) => base.assignments)
    .map((base) => ({ assignment: base.assignment, base }));
  const own = assignmentsOf(type, schema);
  const byAlias = new Map<string, Pending>(inherited.map((one) => [one.assignment.alias, one]));
  for (const { alias } of own) byAlias.delete(alias);
  return [...byAlias.values(), ...own.map((assignment) => ({ assignment }))];
}

function typeTag(
  type: TypeDefinition,
  name: string,
  parent: WrittenType | undefined,
  assignments: Written[],
  language: string,
): Tag {
  const { traits = [], permissions = ['instance'], methods = [] } = type;
  const attributes = {
    ...{ name, derived: !!parent, parent: parent?.name, acl: type.acl ?? DEFAULT_ACL },
    ...{ hasdefacl: !!type.defaultAcl, defacl: type.defaultAcl, category: 'User', languageMode: 'Multiple' },
    ...{ maxVersions: -1, autoVersion: false, includedInSuperTypeQueries: true, mode: 'Content' },
    ...{ state: 'Available', storageMode: 'Hierarchical', workflow: type.workflow ?? DEFAULT_WORKFLOW },
    ...Object.fromEntries(PERMISSION_LAYERS.map((layer) => [SWITCHES[layer], permissions.includes(layer)])),
    trackHistory: !!type.changelog,
    historyAge: type.changelog ? 0 : undefined,
    corbelName: typeNameOf(name) === type.name ? undefined : type.name,
    corbelTraits: traits.length > (parent ? 1 : 0) ? traits.join(' ') : undefined,
  };
  const mappings = methods.flatMap((method) => {
    const event = SCRIPT_EVENTS.get(lifecycleEventOf(method.name) ?? '');
    const usage = { active: true, derivedUsage: true, derived: false };
    return event ? tag('scriptMapping', { event, script: `${type.name}.${method.name}`, ...usage }) : [];
  });
  return tag('type', attributes, [
    textTag('label', type.label, language),
    mappings.length > 0 ? tag('scriptEvents', {}, mappings) : undefined,
    tag(
      'assignments',
      {},
      assignments.map((one) => one.tag),
    ),
  ]);
}

function lossesOf({ name: where, traits = [] }: TypeDefinition, name: string, bases: WrittenType[]): Loss[] {
  const others = traits.filter((trait) => trait.toUpperCase() !== bases[0]?.name);
  return [
    ...(name === where.toUpperCase() ? [] : [{ where, what: `the name becomes ${name}` }]),
    ...others.map((trait) => ({
      where,
      what: `it does not inherit from ${trait}: a type has one parent, which must be exported too`,
    })),
  ];
}

/** An extra goes into an option of the assignment that it is about, and else into an attribute. */
function attach(extras: Extra[], root: Tag, types: Map<string, WrittenType>): void {
  const byHolder = new Map<Tag, Extra[]>();
  for (const extra of extras) {
    const [name = '', listing, alias] = extra.path;
    const type = types.get(name);
    const own = type?.assignments.find((one) => listing === 'properties' && one.assignment.alias === alias);
    const holder = own?.options ?? type?.tag ?? root;
    byHolder.set(holder, [...(byHolder.get(holder) ?? []), extra]);
  }
  for (const [holder, held] of byHolder) {
    const json = xmlSafeJson(jsonOf(extrasData(held)));
    if (holder.name === 'options' && Array.isArray(holder.content))
      holder.content.push(optionTag(EXTRAS_OPTION, json));
    else holder.attributes.corbel = json;
  }
}
