import { type Entity, Link, type Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import type { Permission, Right } from '../schema/definitions.ts';
import { type EntityType, isA } from '../schema/schema.ts';
import { policyOf } from './policy.ts';
import { type Flows, flowsOf } from './propagation.ts';
import { Resolution } from './resolution.ts';
import { isAdminOnly } from './site-types.ts';
import { Standing } from './standing.ts';
import { allow, deny, type Holding, type Travelled, type Verdict } from './verdict.ts';
import type { Viewer } from './viewer.ts';

/** Marks a node that an anonymous visitor created. */
export const OWNERLESS = '#ownerless';

const PRIVILEGED = allow({ kind: 'admin', principal: null });
const PUBLIC = allow({ kind: 'publicFlag' });
const AUTHENTICATED = allow({ kind: 'authenticatedFlag' });
const NO_RIGHT = deny('noRight');

/** The one place that decides what a viewer may do with an entity. */
export class Rights {
  readonly viewer: Viewer;
  readonly #graph: Graph;
  readonly #flows: Flows;
  #standing: Standing | undefined;
  /** By the property that a path must not hide; undefined for any path. */
  readonly #resolutions = new Map<string | undefined, Resolution>();

  constructor(graph: Graph, viewer: Viewer) {
    this.#graph = graph;
    this.viewer = viewer;
    this.#flows = flowsOf(graph.schema);
  }

  get isAdmin(): boolean {
    return this.viewer.isPrivileged || this.#currentStanding()?.admin !== undefined;
  }

  allows(entity: Entity, permission: Permission): boolean {
    return this.decide(entity, permission).allowed;
  }

  /** Admins pass. For all others the instance must give the right, and no rule that narrows rights may object. */
  decide(entity: Entity, permission: Permission): Verdict {
    if (this.viewer.isPrivileged) return PRIVILEGED;
    const admin = this.#currentStanding()?.admin;
    if (admin) return allow({ kind: 'admin', principal: admin });
    if (entity instanceof Link) return this.#decideLink(entity, permission);
    const node = (entity as Node).original ?? (entity as Node);
    const verdict = this.#decideInstance(node, permission);
    return (verdict.allowed && this.#objection(node, permission)) || verdict;
  }

  /** The test for pages and their parts, where the public flag counts for anonymous visitors only. */
  sees(node: Node): boolean {
    if (node.stored('hidden') === true || !this.allows(node, 'read')) return false;
    if (!this.viewer.user || this.isAdmin) return true;
    return hasFlag(node.original ?? node, 'authenticated') || this.holds(node, 'read');
  }

  /** Whether the viewer has a right of their own, as opposed to one that the flags give to everybody. */
  holds(node: Node, permission: Permission): boolean {
    return this.#ownRight(node.original ?? node, permission) !== undefined;
  }

  /** Whether the type's `grants` give the viewer this right on all its instances. */
  hasTypeGrant(type: EntityType, right: Right): boolean {
    return this.#currentStanding()?.typeGrantee(type, right) !== undefined;
  }

  /** Whether the viewer is in the group of this name, at any depth. */
  isInGroup(name: string): boolean {
    return this.#currentStanding()?.groupsByName.has(name) ?? false;
  }

  /** Whether a property of this name can be hidden from the viewer on any node. */
  mayHide(key: string): boolean {
    return this.viewer.user !== null && this.#flows.hideable.has(key) && !this.isAdmin;
  }

  /** Whether a right reaches the viewer only along paths that hide this property. */
  hides(entity: Entity, key: string, permission: 'read' | 'write' = 'read'): boolean {
    if (!this.mayHide(key) || entity instanceof Link) return false;
    const node = (entity as Node).original ?? (entity as Node);
    const isTravelled = this.#decideInstance(node, permission).reason.kind === 'resolution';
    return isTravelled && !this.#ownRight(node, permission, key);
  }

  /** Whether either node hides the property that leads along a link. */
  hidesLink({ source, target, relationship: { forward, backward } }: Link): boolean {
    return this.hides(source, forward.name) || this.hides(target, backward.name);
  }

  #decideLink(link: Link, permission: Permission): Verdict {
    const ends = [link.source, link.target];
    if (!ends.every((node) => this.allows(node, 'read'))) return deny('linkEnds');
    if (this.hidesLink(link)) return deny('hiddenProperty');
    const isAllowed = permission === 'read' || ends.some((node) => this.allows(node, 'write'));
    return isAllowed ? allow({ kind: 'linkEnds' }) : deny('linkEnds');
  }

  /** The rules that give rights, of which the first yes counts. */
  #decideInstance(node: Node, permission: Permission): Verdict {
    if (permission === 'read') {
      if (hasFlag(node, 'public')) return PUBLIC;
      if (this.viewer.user && hasFlag(node, 'authenticated')) return AUTHENTICATED;
    } else if (this.#isOpenAsOwnerless(node, permission)) return allow({ kind: 'ownerless' });
    const own = this.#ownRight(node, permission);
    if (own) return allow(own);
    return this.#standing?.hasGrantOn(node) ? deny('narrowerGrant') : NO_RIGHT;
  }

  /** The rules that narrow rights, of which each must agree. */
  #objection(node: Node, permission: Permission): Verdict | undefined {
    if (permission !== 'read') return isAdminOnly(node.type) ? deny('adminOnly') : undefined;
    return node.stored('draft') === true && !this.holds(node, 'write') ? deny('draft') : undefined;
  }

  #ownRight(node: Node, permission: Permission, shownKey?: string): Holding | Travelled | undefined {
    const standing = this.#currentStanding();
    const holding = standing?.holding(node, permission);
    if (!standing || holding || !this.#flows.arrivals.has(node.type)) return holding;
    const resolution =
      this.#resolutions.get(shownKey) ??
      new Resolution(standing, this.#flows, policyOf(this.#graph).resolutionDepth, shownKey);
    this.#resolutions.set(shownKey, resolution);
    return resolution.find(node, permission);
  }

  /** Accounts are left out, as everyone who registers is anonymous then. */
  #isOpenAsOwnerless(node: Node, permission: Permission): boolean {
    if (!node.values.has(OWNERLESS) || !policyOf(this.#graph).ownerless.includes(permission)) return false;
    if (isA(node.type, 'Principal') || node.stored('draft') === true) return false;
    return node.related('owner').length === 0 && hasFlag(node, this.viewer.user ? 'authenticated' : 'public');
  }

  #currentStanding(): Standing | undefined {
    const { user } = this.viewer;
    if (user && this.#standing?.version !== this.#graph.version) {
      this.#standing = new Standing(this.#graph, user);
      this.#resolutions.clear();
    }
    return this.#standing;
  }
}

function hasFlag(node: Node, audience: 'public' | 'authenticated'): boolean {
  if (node.type.visibleAlways?.[audience]) return true;
  return node.stored(audience === 'public' ? 'visibleToPublicUsers' : 'visibleToAuthenticatedUsers') === true;
}
