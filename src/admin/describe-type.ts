import { protectionOf } from '../access/acl/protection.ts';
import { takesDrafts } from '../access/workflow/drafts.ts';
import type { Options, PropertyDefinition } from '../schema/definitions.ts';
import { multiplicityOf } from '../schema/multiplicity.ts';
import { enumValues } from '../schema/property-types/enum.ts';
import type { EntityType, LinkProperty, Property, ValueProperty } from '../schema/schema.ts';
import { Translations } from '../schema/translations.ts';
import type { Scope } from '../script/scope.ts';
import { toJson } from './api/endpoint.ts';
import { titleKeyOf } from './summary.ts';
import { edits, isContent, rightsOn } from './type-rights.ts';
import type { PropertyInfo, TypeInfo } from './wire/session.ts';

/** A type as the app needs it. */
export function describeType(scope: Scope, type: EntityType): TypeInfo {
  const { data } = scope;
  const { name, steps, routes } = protectionOf(data.graph, type).workflow;
  return {
    name: type.name,
    label: type.label ?? inWords(type.name),
    description: type.description ?? null,
    isBuiltIn: type.isBuiltIn,
    isAbstract: type.isAbstract,
    isContent: isContent(type) && edits(data, type),
    lineage: type.lineage.map((trait) => trait.name),
    storage: type.storage,
    rights: rightsOn(data, type),
    titleKey: titleKeyOf(type),
    properties: [...type.properties.values()].map((property) => describeProperty(scope, type, property)),
    options: optionValues(type.options),
    workflow: {
      name,
      steps: steps.map((step) => ({ name: step.name, label: step.label })),
      routes: routes.map(({ from, to }) => ({ from, to })),
      takesDrafts: takesDrafts(type),
    },
  };
}

/** A property as the app needs it. */
export function describeProperty(scope: Scope, type: EntityType, property: Property): PropertyInfo {
  const definition = settingsOf(type, property);
  return {
    name: property.name,
    label: definition?.label ?? inWords(property.name),
    hint: definition?.hint ?? null,
    kind: property.kind,
    isBuiltIn: property.isBuiltIn,
    defaultMultiplicity: definition?.defaultMultiplicity ?? null,
    format: definition?.format ?? null,
    options: optionValues(definition?.options),
    target: property.related?.name ?? null,
    ...(property.kind === 'link' ? linkFields(property) : valueFields(scope, type, property)),
  };
}

/** The settings of a property as they hold on a type. */
export function settingsOf(type: EntityType, property: Property): PropertyDefinition | undefined {
  return (property.kind === 'link' ? type.refinedLinks.get(property.name) : undefined) ?? property.definition;
}

/** `publicFrom` as `Public from`. */
export function inWords(name: string): string {
  const words = name
    .replace(/^eMail$/, 'email')
    .replace(/(?<=[\p{Ll}\d])\p{Lu}(?!\p{Lu})/gu, (letter) => ` ${letter.toLowerCase()}`)
    .replaceAll('_', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function valueFields(scope: Scope, owner: EntityType, property: ValueProperty) {
  const { definition, type, isList, children, codec } = property;
  const { min, max } = multiplicityOf(definition);
  const stored = type.isSecret ? null : property.default;
  const first = stored instanceof Translations ? stored.pick(scope.run.locale) : stored;
  const read = first === null ? null : (codec.read?.(first) ?? first);
  return {
    type: type.name,
    isList,
    isMultilingual: property.isMultilingual,
    isComputed: !!type.isComputed,
    isReadOnly: type.isComputed ? !definition.write : !!(definition.readOnly || definition.system),
    isSecret: !!type.isSecret,
    isUnique: !!definition.unique,
    isInverse: false,
    min,
    max: Number.isFinite(max) ? max : null,
    default: read === null ? null : toJson(scope, codec.output?.(read) ?? read),
    choices: type.name === 'Enum' ? enumValues(definition.format) : null,
    children: children ? [...children.values()].map((child) => describeProperty(scope, owner, child)) : null,
    mode: children ? (definition.mode ?? 'anyOf') : null,
  };
}

function linkFields({ definition, many, required, outgoing, relationship }: LinkProperty) {
  const { min = required ? 1 : 0, max = many ? Infinity : 1 } = definition?.multiplicity ?? {};
  return {
    ...{ isMultilingual: false, isComputed: false, isSecret: false, isUnique: false },
    ...{ default: null, choices: null, children: null, mode: null },
    type: 'Reference',
    isList: many,
    isReadOnly: !!definition?.readOnly,
    isInverse: !outgoing && !relationship.definition.backward,
    min,
    max: Number.isFinite(max) ? max : null,
  };
}

function optionValues(options: Options = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(options).map(([key, { value }]) => [key, value]));
}
