import { takesDrafts } from '../../../access/workflow/drafts.ts';
import { MANAGED_VIEWS } from '../../../schema/compile-views.ts';
import type { MethodDefinition } from '../../../schema/definitions.ts';
import type { EntityType, Schema } from '../../../schema/schema.ts';
import { takesBody, verbOf, WORKFLOW_VERBS } from '../resource.ts';

/** A path that the API may have, with `{name}` for its parameters. */
export interface Candidate {
  segments: string[];
  tags: string[];
}

/** The built-in types that clients work with. The others are the site's own machinery. */
const BUILT_IN = ['User', 'Group', 'File', 'Image', 'Folder'];

/** The paths that a schema suggests. Whether each names something, and is open, is for the caller to find out. */
export function candidatesOf({ types, functions, definition }: Schema): Candidate[] {
  const listed = [...types.values()].filter((type) => !type.isBuiltIn || BUILT_IN.includes(type.name));
  const tagsOf = ({ name }: EntityType): string[] => [
    name,
    ...definition.types.flatMap((declared) => (declared.name === name && declared.tags) || []),
  ];
  return [
    ...listed.flatMap((type) => ofType(type, tagsOf(type))),
    { segments: ['me'], tags: ['User'] },
    ...Array.from(functions.values(), (method) => ofMethod([], method, ['functions'])),
  ];
}

function ofType(type: EntityType, tags: string[]): Candidate[] {
  const [all, one] = [[type.name], [type.name, '{id}']];
  const views = [...type.views.keys()].filter((view) => view !== 'public' && !MANAGED_VIEWS.includes(view));
  const links = [...type.properties.values()].filter(({ kind, isBuiltIn }) => kind === 'link' && !isBuiltIn);
  const paths = [
    all,
    one,
    ...views.flatMap((view) => [all.concat(view), one.concat(view)]),
    ...links.map(({ name }) => one.concat(name)),
    ...(takesDrafts(type) ? Object.keys(WORKFLOW_VERBS) : []).map((part) => one.concat(part.split('/'))),
  ];
  return [
    ...paths.map((segments) => ({ segments, tags })),
    ...Array.from(type.methods.values(), (method) => ofMethod(method.isStatic ? all : one, method, tags)),
  ];
}

function ofMethod(owner: string[], method: MethodDefinition, tags: string[]): Candidate {
  const declared = takesBody(verbOf(method)) ? [] : (method.parameters ?? []);
  const args = declared.map(({ name }) => `{${name === 'id' ? 'id_' : name}}`);
  return {
    segments: [...owner, method.name, ...args],
    tags: [...new Set([...tags, ...(method.tags ?? [])])],
  };
}
