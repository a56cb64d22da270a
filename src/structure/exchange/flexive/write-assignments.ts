import type { Assignment, PropertyDefinition } from '../../../schema/definitions.ts';
import { formatMultiplicity, itemTypeName, multiplicityOf } from '../../../schema/multiplicity.ts';
import { effectiveDefinition } from '../../../schema/overrides.ts';
import type { Loss } from '../loss.ts';
import { claimName, DEFAULT_ACL, propertyNameOf, SYSTEM_ALIASES, UNIQUE_NAMES } from './vocabulary.ts';
import { dataTypeOf, defaultTag, optionsTag, textTag } from './write-values.ts';
import { type Tag, tag } from './xml-text.ts';

/** An assignment that has been written, and that later ones can be derived from. */
export interface Written {
  assignment: Assignment;
  xpath: string;
  /** fleXive's name of its property or group. */
  name: string;
  tag: Tag;
  options: Tag;
  children: Written[];
}

/** An assignment that is to be written, with the one that it is inherited or copied from. */
export interface Pending {
  assignment: Assignment;
  base?: Written | undefined;
}

/** Writes assignments. The first use of a shared definition holds it, and later ones are derived from that. */
export class AssignmentWriter {
  readonly losses: Loss[] = [];
  readonly #shared: Map<PropertyDefinition, string>;
  readonly #firstUses = new Map<PropertyDefinition, Written>();
  /** The names of properties and groups are global. */
  readonly #names = new Set(SYSTEM_ALIASES);
  readonly #language: string;
  readonly #refer: (type: string) => Tag['attributes'];

  constructor(shared: PropertyDefinition[], language: string, refer: (type: string) => Tag['attributes']) {
    this.#shared = new Map(shared.map((one) => [one, claimName(this.#names, one.name)]));
    this.#language = language;
    this.#refer = refer;
  }

  /** The assignments of the type or group at `xpath`, which Corbel calls `path`, without the computed ones. */
  write(pending: Pending[], xpath: string, path: string): Written[] {
    const aliases = new Set(xpath.includes('/') ? [] : SYSTEM_ALIASES);
    const held = pending.filter(
      ({ assignment: { definition } }) => isGroup(definition) || dataTypeOf(definition),
    );
    return held.map((one, position) => {
      const [alias, where] = [claimName(aliases, one.assignment.alias), `${path}.${one.assignment.alias}`];
      if (alias !== one.assignment.alias.toUpperCase())
        this.losses.push({ where, what: `the alias becomes ${alias}` });
      return this.#assignment(one, `${xpath}/${alias}`, where, position);
    });
  }

  #assignment({ assignment, base: given }: Pending, xpath: string, path: string, pos: number): Written {
    const isShared = this.#shared.has(assignment.definition);
    const effective = effectiveDefinition(assignment);
    const definition = isShared ? assignment.definition : effective;
    const base = given ?? this.#firstUses.get(definition);
    const alias = xpath.slice(xpath.lastIndexOf('/') + 1);
    const name = base?.name ?? this.#shared.get(definition) ?? this.#globalName(alias, xpath);
    const pending = base?.children.map((child) => ({ assignment: child.assignment, base: child }));
    const own = (definition.assignments ?? []).map((child) => ({ assignment: child }));
    const children = this.write(pending ?? own, xpath, path);
    const spelling = propertyNameOf(alias) === assignment.alias ? undefined : assignment.alias;
    const options = optionsTag(isShared ? assignment.options : undefined, spelling);
    const attributes = {
      ...(isGroup(definition)
        ? { mode: effective.mode === 'oneOf' ? 'OneOf' : 'AnyOf' }
        : { property: name, acl: effective.acl ?? DEFAULT_ACL, defaultLanguage: this.#language }),
      ...{ alias, xpath, pos, enabled: effective.enabled !== false },
      multiplicity: multiplicityText(effective, definition),
      defaultMultiplicity: effective.defaultMultiplicity ?? 1,
      parent: base?.xpath,
    };
    const element = tag(isGroup(definition) ? 'groupAssignment' : 'propertyAssignment', attributes, [
      textTag('label', effective.label, this.#language),
      textTag('hint', effective.hint, this.#language),
      options,
      isShared ? defaultTag(assignment.default, dataTypeOf(definition), this.#language) : undefined,
      base ? undefined : this.#definition(definition, name, path),
      ...children.map((child) => child.tag),
    ]);
    const written = { assignment, xpath, name, tag: element, options, children };
    if (isShared && !base) this.#firstUses.set(definition, written);
    return written;
  }

  #globalName(alias: string, xpath: string): string {
    return claimName(this.#names, this.#names.has(alias) ? xpath : alias);
  }

  #definition(definition: PropertyDefinition, name: string, where: string): Tag {
    const multiplicity = multiplicityText(definition, definition);
    const content = [
      textTag('label', definition.label, this.#language),
      textTag('hint', definition.hint, this.#language),
      optionsTag(definition.options, this.#shared.has(definition) ? definition.name : undefined),
    ];
    if (isGroup(definition)) return tag('group', { name, multiplicity }, content);
    const dataType = dataTypeOf(definition);
    const refList = dataType?.startsWith('Select') ? name : undefined;
    if (refList) this.losses.push({ where, what: `the select list ${refList} must exist at the target` });
    const uniqueMode = definition.uniqueMode ?? (definition.unique ? 'derivedTypes' : undefined);
    const attributes = {
      ...{ name, multiplicity, dataType, acl: definition.acl ?? DEFAULT_ACL, refList },
      overrideACL: definition.overrideAcl !== false,
      uniqueMode: uniqueMode ? UNIQUE_NAMES[uniqueMode] : 'None',
      ...(dataType === 'Reference' && this.#refer(definition.to ?? '')),
    };
    return tag('property', attributes, [
      ...content,
      defaultTag(definition.default, dataType, this.#language),
    ]);
  }
}

function isGroup({ type }: PropertyDefinition): boolean {
  return itemTypeName(type) === 'Group';
}

/** One value of a `SelectMany` holds all the choices. */
function multiplicityText(effective: PropertyDefinition, definition: PropertyDefinition): string {
  const { min, max } = multiplicityOf(effective);
  const isChoices = dataTypeOf(definition) === 'SelectMany';
  return formatMultiplicity(isChoices ? { min: Math.min(min, 1), max: 1 } : { min, max });
}
