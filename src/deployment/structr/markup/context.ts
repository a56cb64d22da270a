import { Node } from '../../../graph/entity.ts';
import type { Location } from '../../../problems/problem.ts';
import type { Part, PartSettings, Template } from '../../../render/tree.ts';
import type { Visibility } from '../../../schema/definitions.ts';
import { requireType } from '../../../schema/lookup.ts';
import { freeId } from '../entities.ts';
import type { StructrExport } from '../export.ts';
import type { Json } from '../json.ts';
import type { Dialect } from '../version.ts';

/** What the readers of an export's markup share. */
export interface MarkupContext {
  source: StructrExport;
  dialect: Dialect;
  /** The templates and component roots, by the id that the export gives them. */
  byId: Map<string, Part>;
  /** The shared parts, by name. */
  sharedByName: Map<string, Part>;
  /** All templates, by name. */
  templatesByName: Map<string, Template>;
  shared: Set<Part>;
  /** The templates that are not shared, and that no tag has placed yet. */
  unplaced: Set<Template>;
}

/** Where in a tree a part stands. */
export interface Place {
  /** The flags that it has unless it says otherwise. */
  flags: Visibility;
  /** The `type` attribute of its parent. */
  parentType?: string | undefined;
}

/** The flags of an entry in a sidecar. */
export function flagsIn(entry: Json): Visibility {
  return {
    public: entry.get('visibleToPublicUsers').isTrue,
    authenticated: entry.get('visibleToAuthenticatedUsers').isTrue,
  };
}

/** The flags that the node of a part has. */
export function flagsOf({ entity }: PartSettings): Visibility {
  return {
    public: entity.stored('visibleToPublicUsers') === true,
    authenticated: entity.stored('visibleToAuthenticatedUsers') === true,
  };
}

/** Sets both flags of a part's node. */
export function setFlags({ source }: MarkupContext, { entity }: PartSettings, flags: Visibility): void {
  source.loading.graph.set(entity, 'visibleToPublicUsers', flags.public);
  source.loading.graph.set(entity, 'visibleToAuthenticatedUsers', flags.authenticated);
}

/** The settings of a new part, with its node. An id that is absent or taken is derived from the location. */
export function newSettings(
  context: MarkupContext,
  type: 'DOMElement' | 'DOMText' | 'Template',
  { location, flags, id }: { location: Location; flags: Visibility; id?: string | undefined },
): PartSettings {
  const { graph, folder } = context.source.loading;
  const seed = `${location.file.slice(folder.shown('').length)}:${location.line}:${location.column}`;
  const home = { kind: 'site', locate: () => location } as const;
  const node = new Node(freeId(context.source, id, seed), requireType(graph.schema, type), new Map(), home);
  const settings = { entity: graph.add(node), location, strict: false, guarded: true };
  setFlags(context, settings, flags);
  return settings;
}

/** The name of a part's node, if it has one. */
export function nameOf({ entity }: PartSettings): string | undefined {
  const name = entity.stored('name');
  return typeof name === 'string' ? name : undefined;
}

/** Names a part's node. No name leaves it as it is. */
export function setName({ source }: MarkupContext, { entity }: PartSettings, name: string | undefined): void {
  if (name) source.loading.graph.set(entity, 'name', name);
}

/** Makes a part one that any page can use. */
export function share(context: MarkupContext, part: Part): void {
  const name = nameOf(part);
  context.shared.add(part);
  if (part.kind === 'template') context.unplaced.delete(part);
  if (name !== undefined && !context.sharedByName.has(name)) context.sharedByName.set(name, part);
}
