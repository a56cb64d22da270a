import type { Assignment, Options, PropertyDefinition } from '../schema/definitions.ts';
import { formatMultiplicity, itemTypeName, multiplicityOf } from '../schema/multiplicity.ts';
import type { OptionVerdict } from '../schema/option-verdict.ts';
import { judgeOptions, optionRows } from '../schema/options.ts';
import { effectiveDefinition } from '../schema/overrides.ts';
import { parseFlag } from '../schema/property-types/boolean.ts';
import type { EntityType, LinkProperty, Property } from '../schema/schema.ts';
import { entriesIn, longForm, plainOf } from './edit/data.ts';
import type { Editing } from './edit/editing.ts';
import { below, nameOfFile, type Spot } from './edit/files.ts';
import { sharedSpotOf } from './edit/resolve.ts';
import { usesOf } from './edit/shared.ts';
import type { MemberNode, OptionNode } from './member-node.ts';
import type { StructurePath } from './operation.ts';
import { SHARED } from './path.ts';

/** Where a member stands. */
interface Setting extends Pick<MemberNode, 'path' | 'origin' | 'declaredBy'> {
  /** Its entry, if a YAML file may have one. */
  spot: Spot | undefined;
}

/** The rows of an options table with their verdicts. */
export function describeOptions(
  owner: string,
  options: Options | undefined,
  inherited?: Options,
): OptionNode[] {
  const rows = optionRows(options);
  const verdicts = judgeOptions(rows, inherited);
  return rows.map((row, index) => ({
    path: `${owner}:options.${row.key}`,
    ...row,
    ...(verdicts[index] as OptionVerdict),
  }));
}

/** All properties of a node type. */
export function describeMembers(editing: Editing, type: EntityType, path: string): MemberNode[] {
  const declared = editing.schema.definition.types.filter(({ name }) => name === type.name);
  const order = declared.flatMap((each) => each.order ?? []);
  const position = ({ name, isBuiltIn }: Property): number =>
    order.includes(name) ? order.indexOf(name) : order.length + Number(isBuiltIn);
  const properties = [...type.properties.values()].sort((a, b) => position(a) - position(b));
  return properties.map((property) => {
    const { name, declaredBy } = property;
    const origin = originOf(type, property);
    const setting = {
      path: `${path}.${name}`,
      origin,
      declaredBy: declaredBy.name,
      spot: entryOf(editing, declaredBy, name),
    };
    const node =
      property.kind === 'link'
        ? describeEnd(editing, property, setting)
        : describeAssignment(editing, property.assignment, setting);
    if (origin === 'own') return node;
    const refinement = declared.flatMap((each) => each.refinements ?? []).find(({ alias }) => alias === name);
    const inherited = declaredBy.properties.get(name)?.definition?.options;
    const own = entryOf(editing, type, name);
    return {
      ...node,
      ...{
        label: refinement?.label ?? node.label,
        hint: refinement?.hint ?? node.hint,
        settings: settingsAt(editing, own),
      },
      options:
        refinement || declaredBy !== type
          ? describeOptions(node.path, refinement?.options, inherited)
          : node.options,
      definitionOptions: declaredBy === type ? [] : describeOptions(`${declaredBy.name}.${name}`, inherited),
    };
  });
}

/** The shared definitions, each with the entries that use it. */
export function describeShared(editing: Editing): (MemberNode & { usedBy: StructurePath[] })[] {
  const { files, schema } = editing;
  return (schema.definition.shared ?? []).map((definition) => {
    const { name: alias, location } = definition;
    const spots = files
      .named(SHARED)
      .flatMap((file) => ['properties', 'groups'].map((key) => ({ file, keys: [key, alias] })));
    const spot = spots.find((each) => files.get(each) !== undefined);
    const setting = { path: `${SHARED}.${alias}`, origin: 'own', declaredBy: null, spot } as const;
    const node = describeAssignment(editing, { alias, location, definition: { ...definition } }, setting);
    const pathOf = ({ file, keys }: Spot): string =>
      [nameOfFile(file), ...keys.filter((_key, at) => at % 2 === 1)].join('.');
    return { ...node, usedBy: spot ? usesOf(editing, spot).map(pathOf) : [] };
  });
}

function originOf(type: EntityType, property: Property): MemberNode['origin'] {
  if (type.lineage.some(({ properties }) => properties.get(property.name)?.isBuiltIn)) return 'builtIn';
  if (property.declaredBy !== type) return 'inherited';
  return property.kind === 'link' && !property.outgoing && !property.relationship.definition.backward
    ? 'inverse'
    : 'own';
}

function entryOf({ files }: Editing, type: EntityType, alias: string): Spot | undefined {
  return files
    .named(type.name)
    .map((file) => ({ file, keys: ['properties', alias] }))
    .find((spot) => files.get(spot) !== undefined);
}

function settingsAt({ files }: Editing, spot: Spot | undefined): MemberNode['settings'] {
  const entries = entriesIn(longForm(spot && files.get(spot), 'type')).filter(
    ([key]) => key !== 'properties',
  );
  return Object.fromEntries(entries.map(([key, data]) => [key, plainOf(data)]));
}

function describeEnd(editing: Editing, end: LinkProperty, setting: Setting): MemberNode {
  const { name: alias, opposite, related, many, required, relationship } = end;
  const { forward, backward, assignments, location } = relationship.definition;
  const implied: PropertyDefinition = {
    name: alias,
    type: many ? 'Reference[]' : 'Reference',
    to: related.name,
    notNull: required,
  };
  const assignment = (end.outgoing ? forward : backward) ?? { alias, location, definition: implied };
  const spot = setting.spot ?? entryOf(editing, opposite.declaredBy, opposite.name);
  return {
    ...describeAssignment(editing, assignment, setting),
    inverse: opposite.name ? `${related.name}.${opposite.name}` : null,
    children: describeChildren(editing, assignments, { ...setting, spot }),
  };
}

function describeAssignment(editing: Editing, assignment: Assignment, setting: Setting): MemberNode {
  const { alias, definition, location } = assignment;
  const { path, origin, declaredBy, spot } = setting;
  const effective = effectiveDefinition(assignment);
  const use = editing.schema.definition.shared?.includes(definition) ? definition.name : null;
  const type = itemTypeName(definition.type);
  const settings = settingsAt(editing, spot);
  const shared = spot && sharedSpotOf(editing, spot);
  return {
    ...{
      path,
      alias,
      origin,
      declaredBy,
      use,
      settings,
      inverse: null,
      location: location ?? definition.location ?? null,
    },
    kind: definition.to ? 'link' : type === 'Group' ? 'group' : 'property',
    type: definition.to ?? type,
    multiplicity: formatMultiplicity(multiplicityOf(effective)),
    ...{ label: effective.label ?? null, hint: effective.hint ?? null },
    isEnabled: parseFlag(String(settings.enabled ?? settingsAt(editing, shared).enabled ?? true)) !== false,
    options: use
      ? describeOptions(path, assignment.options, definition.options)
      : describeOptions(path, definition.options),
    definitionOptions: use ? describeOptions(`${SHARED}.${use}`, definition.options) : [],
    children: describeChildren(editing, definition.assignments ?? [], { ...setting, spot: shared ?? spot }),
  };
}

function describeChildren(editing: Editing, assignments: Assignment[], outer: Setting): MemberNode[] {
  return assignments.map((child) =>
    describeAssignment(editing, child, {
      ...outer,
      path: `${outer.path}.${child.alias}`,
      origin: outer.origin === 'inverse' ? 'own' : outer.origin,
      spot: outer.spot && below(outer.spot, 'properties', child.alias),
    }),
  );
}
