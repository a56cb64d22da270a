import { type Entity, Node } from '../graph/entity.ts';
import { findLink, type Graph } from '../graph/graph.ts';
import { NODE } from '../schema/built-in/core.ts';
import type { Permission, Right } from '../schema/definitions.ts';
import { requireEnd, requireType } from '../schema/lookup.ts';
import { type EntityType, isA, type LinkProperty } from '../schema/schema.ts';
import { toList } from '../values/value.ts';
import type { Holding } from './verdict.ts';
import { principalsOf } from './viewer.ts';
import { isNamedByVisitor } from './visitor-names.ts';

/** What a user holds in person and through their groups, at one version of the graph. */
export class Standing {
  readonly user: Node;
  readonly version: number;
  /** The user or group whose `isAdmin` opens every node. */
  readonly admin: Node | undefined;
  /** The groups that a name in the site's files can mean. */
  readonly groupsByName = new Map<string, Node>();
  readonly #principals: Set<Node>;
  readonly #owner: LinkProperty;
  readonly #grantees: LinkProperty;

  constructor(graph: Graph, user: Node) {
    const root = requireType(graph.schema, NODE);
    this.user = user;
    this.version = graph.version;
    this.#owner = requireEnd(root, 'owner');
    this.#grantees = requireEnd(root, 'grantees');
    this.#principals = principalsOf(user);
    for (const principal of this.#principals) {
      if (principal.stored('isAdmin') === true) this.admin ??= principal;
      if (isA(principal.type, 'Group') && !isNamedByVisitor(principal))
        this.groupsByName.set(String(principal.stored('name')), principal);
    }
  }

  /** The user or group to whom a type's grants give a right. Users choose their names, so they go by id. */
  typeGrantee(type: EntityType, right: Right): Node | undefined {
    for (const [name, rights] of type.grants) {
      const principal = name === this.user.id ? this.user : this.groupsByName.get(name);
      if (principal && rights.has(right)) return principal;
    }
    return undefined;
  }

  /** The right that is held on the node itself, if one is. */
  holding(node: Node, permission: Permission): Holding | undefined {
    const grantee = this.typeGrantee(node.type, permission);
    if (grantee) return { kind: 'typeGrant', principal: grantee };
    if (node === this.user) return { kind: 'self', principal: node };
    for (const principal of this.#principals) {
      if (findLink(node, this.#owner, principal)) return { kind: 'owner', principal };
      const allowed = findLink(node, this.#grantees, principal)?.stored('allowed');
      if (allowed && toList(allowed).includes(permission)) return { kind: 'grant', principal };
    }
    return permission === 'read' && this.#principals.has(node)
      ? { kind: 'member', principal: node }
      : undefined;
  }

  /** Whether the user or one of their groups is the owner. */
  owns(entity: Entity): boolean {
    if (!(entity instanceof Node)) return false;
    return [...entity.linksAt(this.#owner)].some((link) => this.#principals.has(link.far(this.#owner)));
  }

  /** Whether the node has a grant, of whatever rights, for the user or one of their groups. */
  hasGrantOn(node: Node): boolean {
    if (node.linksAt(this.#grantees).size === 0) return false;
    return [...this.#principals].some((principal) => findLink(node, this.#grantees, principal));
  }
}
