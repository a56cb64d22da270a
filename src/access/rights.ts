import { type Entity, Link, type Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import type { Permission, Right } from '../schema/definitions.ts';
import { type EntityType, isA } from '../schema/schema.ts';
import { type Acl, type AclRight, groupWith, isMember } from './acl/acl.ts';
import { aclsOn, guardedKeysOf, type Protection, protectionOf } from './acl/protection.ts';
import { type Policy, policyOf } from './policy.ts';
import { type Flows, flowsOf } from './propagation.ts';
import { Resolution } from './resolution.ts';
import { isAdminOnly } from './site-types.ts';
import { Standing } from './standing.ts';
import { allow, type ByAcl, deny, type Holding, type Travelled, type Verdict } from './verdict.ts';
import type { Viewer } from './viewer.ts';
import { isReleased, outsideDates } from './workflow/dates.ts';
import { LIVE, placeIn, stepOf } from './workflow/workflow.ts';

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
  readonly #policy: Policy;
  readonly #flows: Flows;
  readonly #guardedKeys: ReadonlySet<string>;
  #standing: Standing | undefined;
  /** By the property that a path must not hide; undefined for any path. */
  readonly #resolutions = new Map<string | undefined, Resolution>();
  readonly #following = new Set<Node>();

  constructor(graph: Graph, viewer: Viewer) {
    this.#graph = graph;
    this.viewer = viewer;
    this.#policy = policyOf(graph);
    this.#flows = flowsOf(graph.schema);
    this.#guardedKeys = guardedKeysOf(graph);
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
    const subject = subjectOf(node);
    return hasFlag(subject, 'authenticated') || this.holds(node, 'read') || !!this.#byAcl(subject, 'read');
  }

  /** Whether the viewer has a right of their own, as opposed to one that the flags or an ACL give. */
  holds(node: Node, permission: Permission): boolean {
    return this.#ownRight(subjectOf(node), permission) !== undefined;
  }

  /** Whether the type's `grants` give the viewer this right on all its instances. */
  hasTypeGrant(type: EntityType, right: Right): boolean {
    return this.#currentStanding()?.typeGrantee(type, right) !== undefined;
  }

  /** Whether the viewer is in the group of this name, at any depth. */
  isInGroup(name: string): boolean {
    return this.#currentStanding()?.groupsByName.has(name) ?? false;
  }

  /** Like `isInGroup`, with the special groups of ACLs and routes. */
  countsAs(group: string, node: Node): boolean {
    return isMember(this.#currentStanding(), group, subjectOf(node));
  }

  /** Whether an ACL gives the viewer a right. What it gives the `Owner` needs an entity. */
  isGivenBy(acl: Acl, right: AclRight, entity?: Entity): boolean {
    const subject = entity && right !== 'create' ? subjectOf(entity as Node) : undefined;
    return groupWith(acl, right, this.#currentStanding(), subject) !== undefined;
  }

  /** Whether the ACL of a property, named by its key or dotted path, leaves the viewer a right. */
  allowsProperty(entity: Entity, key: string, right: AclRight): boolean {
    if (!this.#guardedKeys.has(key) || this.isAdmin) return true;
    const acl = this.#protectionOf(entity).propertyAcls.get(key);
    return !acl || this.isGivenBy(acl, right, entity);
  }

  /** Whether a property of this name can be hidden from the viewer on any node. */
  mayHide(key: string): boolean {
    return (this.#mayTravelHidden(key) || this.#guardedKeys.has(key)) && !this.isAdmin;
  }

  /** Whether a property's ACL keeps it from the viewer, or a right reaches them only along paths that hide it. */
  hides(entity: Entity, key: string, permission: 'read' | 'write' = 'read'): boolean {
    if (!this.mayHide(key)) return false;
    if (!this.allowsProperty(entity, key, 'read')) return true;
    if (!this.#mayTravelHidden(key) || entity instanceof Link) return false;
    const node = (entity as Node).original ?? (entity as Node);
    const isTravelled = this.#decideInstance(node, permission).reason.kind === 'resolution';
    return isTravelled && !this.#ownRight(subjectOf(node), permission, key);
  }

  /** Whether either node hides the property that leads along a link. */
  hidesLink({ source, target, relationship: { forward, backward } }: Link): boolean {
    return this.hides(source, forward.name) || this.hides(target, backward.name);
  }

  #mayTravelHidden(key: string): boolean {
    return this.viewer.user !== null && this.#flows.hideable.has(key);
  }

  #decideLink(link: Link, permission: Permission): Verdict {
    const ends = [link.source, link.target];
    if (!ends.every((node) => this.allows(node, 'read'))) return deny('linkEnds');
    if (this.hidesLink(link)) return deny('hiddenProperty');
    const isAllowed = permission === 'read' || ends.some((node) => this.allows(node, 'write'));
    return isAllowed ? allow({ kind: 'linkEnds' }) : deny('linkEnds');
  }

  /** The rules that give rights, of which the first yes counts. A draft beside a live node has that node's. */
  #decideInstance(version: Node, permission: Permission): Verdict {
    const node = version.live ?? version;
    if (this.#protectionOf(node).layers.has('instance')) {
      if (permission === 'read') {
        const isPublic = hasFlag(node, 'public');
        const isFlagged = isPublic || (this.viewer.user && hasFlag(node, 'authenticated'));
        if (isFlagged && this.#readsWhatItGoesWith(node)) return isPublic ? PUBLIC : AUTHENTICATED;
      } else if (this.#isOpenAsOwnerless(version, permission)) return allow({ kind: 'ownerless' });
    }
    const ground = this.#byAcl(node, permission) ?? this.#ownRight(node, permission);
    if (ground) return allow(ground);
    return this.#standing?.hasGrantOn(node) ? deny('narrowerGrant') : NO_RIGHT;
  }

  /** Nodes that go with each other in a ring do not hide each other. */
  #readsWhatItGoesWith(node: Node): boolean {
    const { visibleWith } = this.#protectionOf(node);
    if (visibleWith.length === 0 || this.#following.has(node)) return true;
    this.#following.add(node);
    try {
      return visibleWith.every(({ name }) => node.related(name).every((far) => this.allows(far, 'read')));
    } finally {
      this.#following.delete(node);
    }
  }

  /** The attached ACL that gives a right. With the instance layer off, the other layers alone decide. */
  #byAcl(node: Node, right: Permission): ByAcl | { kind: 'noInstanceLayer' } | undefined {
    if (!this.#protectionOf(node).layers.has('instance')) return { kind: 'noInstanceLayer' };
    for (const acl of this.#policy.acls.size > 0 ? aclsOn(this.#graph, node) : []) {
      const group = groupWith(acl, right, this.#currentStanding(), node);
      if (group !== undefined) return { kind: 'acl', acl: acl.name, group };
    }
    return undefined;
  }

  /** The rules that narrow rights, of which each must agree. */
  #objection(node: Node, permission: Permission): Verdict | undefined {
    const { typeAcl, stepAcls, workflow } = this.#protectionOf(node);
    if (typeAcl && !this.isGivenBy(typeAcl, permission, node)) return deny('typeAcl', typeAcl.name);
    const stepAcl = stepAcls.size > 0 ? stepAcls.get(placeIn(workflow, node)) : undefined;
    if (stepAcl && !this.isGivenBy(stepAcl, permission, node)) return deny('stepAcl', stepAcl.name);
    if (permission !== 'read') return isAdminOnly(node.type) ? deny('adminOnly') : undefined;
    const unreleased = stepOf(node) === LIVE ? outsideDates(this.#graph, node) : 'draft';
    if (!unreleased) return undefined;
    // A step's ACL says who reads there, such as reviewers who do not write.
    const isInsider = this.viewer.user && ((unreleased === 'draft' && stepAcl) || this.allows(node, 'write'));
    return isInsider ? undefined : deny(unreleased);
  }

  #ownRight(node: Node, permission: Permission, shownKey?: string): Holding | Travelled | undefined {
    const standing = this.#currentStanding();
    const holding = standing?.holding(node, permission);
    if (!standing || holding || !this.#flows.arrivals.has(node.type)) return holding;
    const resolution =
      this.#resolutions.get(shownKey) ??
      new Resolution(standing, this.#flows, this.#policy.resolutionDepth, shownKey);
    this.#resolutions.set(shownKey, resolution);
    return resolution.find(node, permission);
  }

  /** Accounts are left out, as everyone who registers is anonymous then. */
  #isOpenAsOwnerless(node: Node, permission: Permission): boolean {
    if (!node.values.has(OWNERLESS) || !this.#policy.ownerless.includes(permission)) return false;
    if (isA(node.type, 'Principal') || !isReleased(this.#graph, node)) return false;
    return node.related('owner').length === 0 && hasFlag(node, this.viewer.user ? 'authenticated' : 'public');
  }

  #protectionOf({ type }: Entity): Protection {
    return this.#policy.protections.get(type) ?? protectionOf(this.#graph, type);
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

/** The node whose owner, grants, flags and ACLs count: for a thumbnail its image, and for a draft the live one. */
function subjectOf(node: Node): Node {
  return node.original ?? node.live ?? node;
}

function hasFlag(node: Node, audience: 'public' | 'authenticated'): boolean {
  if (node.type.visibleAlways?.[audience]) return true;
  return node.stored(audience === 'public' ? 'visibleToPublicUsers' : 'visibleToAuthenticatedUsers') === true;
}
