import { type Entity, Link, type Node } from '../graph/entity.ts';
import { findLink, type Graph } from '../graph/graph.ts';
import { NODE } from '../schema/built-in/core.ts';
import type { Permission, Right } from '../schema/definitions.ts';
import { requireEnd, requireType } from '../schema/lookup.ts';
import { type EntityType, isA, type LinkProperty } from '../schema/schema.ts';
import { toList } from '../values/value.ts';
import { principalsOf, type Viewer } from './viewer.ts';

/** The one place that decides what a viewer may do with an entity. */
export class Rights {
  readonly viewer: Viewer;
  readonly #graph: Graph;
  readonly #owner: LinkProperty;
  readonly #grantees: LinkProperty;
  #standing: { version: number; principals: Set<Node>; isAdmin: boolean } | undefined;

  constructor(graph: Graph, viewer: Viewer) {
    this.#graph = graph;
    this.viewer = viewer;
    const root = requireType(graph.schema, NODE);
    this.#owner = requireEnd(root, 'owner');
    this.#grantees = requireEnd(root, 'grantees');
  }

  get isAdmin(): boolean {
    return this.viewer.isPrivileged || (this.viewer.user !== null && this.#currentStanding().isAdmin);
  }

  /** A draft can be read only by those who may also write it. A link goes by its two nodes. */
  allows(entity: Entity, permission: Permission): boolean {
    if (this.isAdmin) return true;
    if (entity instanceof Link) {
      const ends = [entity.source, entity.target];
      if (!ends.every((node) => this.allows(node, 'read'))) return false;
      return permission === 'read' || ends.some((node) => this.allows(node, 'write'));
    }
    const node = (entity as Node).original ?? (entity as Node);
    if (permission !== 'read') return this.#holds(node, permission);
    if (node.stored('draft') === true && !this.#holds(node, 'write')) return false;
    if (hasFlag(node, 'public') || (this.viewer.user && hasFlag(node, 'authenticated'))) return true;
    return this.#holds(node, 'read');
  }

  /** The test for pages and their parts, where the public flag counts for anonymous visitors only. */
  sees(node: Node): boolean {
    if (node.stored('hidden') === true || !this.allows(node, 'read')) return false;
    if (!this.viewer.user || this.isAdmin) return true;
    return hasFlag(node.original ?? node, 'authenticated') || this.#holds(node.original ?? node, 'read');
  }

  /** Whether the type's `grants` give the viewer this right on all its instances. */
  hasTypeGrant(type: EntityType, right: Right): boolean {
    if (type.grants.size === 0) return false;
    // Users choose their own names, so only a group's name may match.
    for (const principal of this.#currentStanding().principals) {
      if (isA(principal.type, 'Group') && type.grants.get(String(principal.stored('name')))?.has(right))
        return true;
    }
    return false;
  }

  /** Whether the viewer is in the group of this name, at any depth. */
  isInGroup(name: string): boolean {
    return [...this.#currentStanding().principals].some(
      (p) => isA(p.type, 'Group') && p.stored('name') === name,
    );
  }

  /** A right of the viewer's own, as opposed to one that the flags give to everybody. */
  #holds(node: Node, permission: Permission): boolean {
    const { user } = this.viewer;
    if (!user) return false;
    if (node === user || this.hasTypeGrant(node.type, permission)) return true;
    const { principals } = this.#currentStanding();
    if (permission === 'read' && principals.has(node)) return true;
    for (const principal of principals) {
      if (findLink(node, this.#owner, principal)) return true;
      const grant = findLink(node, this.#grantees, principal);
      if (grant && toList(grant.stored('allowed')).includes(permission)) return true;
    }
    return false;
  }

  #currentStanding(): { principals: Set<Node>; isAdmin: boolean } {
    const { version } = this.#graph;
    if (this.#standing?.version !== version) {
      const principals = this.viewer.user ? principalsOf(this.viewer.user) : new Set<Node>();
      const isAdmin = [...principals].some((principal) => principal.stored('isAdmin') === true);
      this.#standing = { version, principals, isAdmin };
    }
    return this.#standing;
  }
}

function hasFlag(node: Node, audience: 'public' | 'authenticated'): boolean {
  const always = node.type.visibleAlways;
  if (always?.[audience]) return true;
  return node.stored(audience === 'public' ? 'visibleToPublicUsers' : 'visibleToAuthenticatedUsers') === true;
}
