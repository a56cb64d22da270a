import { protectionOf } from '../access/acl/protection.ts';
import { Rights } from '../access/rights.ts';
import { ANONYMOUS } from '../access/viewer.ts';
import type { Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import { type EntityType, isA } from '../schema/schema.ts';
import type { Context, Spot } from './context.ts';

/** What an anonymous visitor can see. */
export class Audience {
  readonly #graph: Graph;
  readonly #rights: Rights;
  readonly #isClosed = new Map<EntityType, boolean>();

  constructor(graph: Graph) {
    this.#graph = graph;
    this.#rights = new Rights(graph, ANONYMOUS);
  }

  sees(part: Node): boolean {
    return this.#rights.sees(part);
  }

  /** Whether no instance of a type is readable, and no new one would be. */
  isClosed(type: EntityType): boolean {
    const isClosed = this.#isClosed.get(type) ?? !this.#mayRead(type);
    this.#isClosed.set(type, isClosed);
    return isClosed;
  }

  #mayRead(type: EntityType): boolean {
    // Links go by their nodes, and files and pages by where they come from.
    if (type.relationship || isA(type, 'AbstractFile') || (type.isBuiltIn && !isA(type, 'Principal')))
      return true;
    if ([...type.subtypes].some((each) => each.visibleByDefault.public || each.visibleAlways?.public))
      return true;
    const { layers, typeAcl, defaultAcl } = protectionOf(this.#graph, type);
    const acl = layers.has('instance') ? defaultAcl : typeAcl;
    if (acl && this.#rights.isGivenBy(acl, 'read')) return true;
    for (const entity of this.#graph.instancesOf(type)) if (this.#rights.allows(entity, 'read')) return true;
    return false;
  }
}

/** Warns if a public page shows a type of which visitors get nothing. */
export function checkReadable(context: Context, type: EntityType, spot: Spot, verb = 'lists'): void {
  const { audience, findings } = context.check;
  if (!context.isPublic || !audience.isClosed(type)) return;
  findings.warn(spot, {
    code: 'unreadable-type',
    message: `this public page ${verb} ${type.name}, but no visitor may read any ${type.name}`,
    hint: type.isBuiltIn
      ? 'Show this part to signed-in users only.'
      : `Add "public: true" to schema/${type.name}.yaml, or show this to signed-in users only.`,
  });
}

/** A context that no longer counts as public if a script asks who is looking, or takes other rights. */
export function narrowedBy(context: Context, script: string): Context {
  const isPersonal = context.isPublic && /\b(me|do_?privileged|do_?as)\b/i.test(script);
  return isPersonal ? { ...context, isPublic: false } : context;
}
