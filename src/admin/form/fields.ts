import type { Handle } from '../../access/handle.ts';
import { takesDrafts } from '../../access/workflow/drafts.ts';
import type { Node } from '../../graph/entity.ts';
import { isShared, isStepProperty } from '../../graph/versions.ts';
import { pathOf } from '../../schema/paths.ts';
import type { Property } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { describeProperty } from '../describe-type.ts';
import { titleKeyOf } from '../summary.ts';
import { shownProperties } from '../type-rights.ts';
import type { PropertyInfo } from '../wire/session.ts';

const OF_ACCOUNTS_AND_FILES = ['eMail', 'password', 'locale', 'alt'];
const OF_CONTENT = ['slug', 'publicFrom', 'publicUntil'];

/** What the user is about to do with the node in a form. */
export type Use = 'create' | 'change' | 'view';

/** The properties that a node's form has for this user, in the schema's order. */
export function formProperties(data: Handle, node: Node): Property[] {
  const shown = new Set(shownProperties(data, node.type));
  const isOpen = (property: Property): boolean =>
    (shown.has(property) || (property.kind === 'value' && !!property.type.isSecret)) &&
    !data.forClient().hides(node, property.name);
  return [...node.type.properties.values()].filter((each) => belongsInForm(node, each) && isOpen(each));
}

/** The children of a group that this user may read. */
export function visibleChildren(data: Handle, node: Node, group: Property): Property[] {
  const children = group.kind === 'value' ? [...(group.children?.values() ?? [])] : [];
  return children.filter((child) => !data.hides(node, pathOf(child)));
}

/** The fields of a node's form, with `isReadOnly` as it holds for this user. */
export function describeFields(scope: Scope, node: Node, use: Use): PropertyInfo[] {
  const describe = (property: Property, isLocked: boolean): PropertyInfo => {
    const info = describeProperty(scope, node.type, property);
    const isReadOnly = isLocked || !mayWrite(scope.data, node, property, info, use);
    const children = visibleChildren(scope.data, node, property).map((child) => describe(child, isReadOnly));
    return { ...info, isReadOnly, children: info.children && children };
  };
  return formProperties(scope.data, node)
    .map((property) => describe(property, use === 'view'))
    .filter((field) => use !== 'create' || !field.isReadOnly);
}

/** Whether a list of links is the other nodes' word, as a post's comments are. A form only shows it. */
export function isBacklink(property: Property): boolean {
  return property.kind === 'link' && isShared(property);
}

function belongsInForm(node: Node, property: Property): boolean {
  const { name, isBuiltIn } = property;
  if (isStepProperty(property)) return false;
  if (!isBuiltIn) return true;
  if (name === 'name') return titleKeyOf(node.type) === name || node.values.has(name) || isRefined(property);
  return OF_ACCOUNTS_AND_FILES.includes(name) || (OF_CONTENT.includes(name) && takesDrafts(node.type));
}

function isRefined({ definition }: Property): boolean {
  return !!(definition?.label ?? definition?.hint);
}

function mayWrite({ rights }: Handle, node: Node, property: Property, info: PropertyInfo, use: Use): boolean {
  const key = property.kind === 'value' ? pathOf(property) : property.name;
  const isSetOnce = use === 'create' && !info.isComputed && !property.definition?.system;
  if (isBacklink(property) || (info.isReadOnly && !isSetOnce)) return false;
  const mayCreate = rights.allowsProperty(node, key, 'create');
  if (use === 'create') return mayCreate;
  const mayChange = rights.allowsProperty(node, key, 'write') || (info.isList && mayCreate);
  return mayChange && !rights.hides(node, key, 'write');
}
