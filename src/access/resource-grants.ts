import type { Entity } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import { requireType } from '../schema/lookup.ts';
import type { Rights } from './rights.ts';

/** The two kinds of caller that a grant has bits for. */
export type Audience = 'public' | 'authenticated';

const BITS = new Map<string, Record<Audience, number>>([
  ['GET', { authenticated: 1, public: 16 }],
  ['PUT', { authenticated: 2, public: 32 }],
  ['POST', { authenticated: 4, public: 64 }],
  ['DELETE', { authenticated: 8, public: 128 }],
  ['OPTIONS', { authenticated: 256, public: 512 }],
  ['HEAD', { authenticated: 1024, public: 2048 }],
  ['PATCH', { authenticated: 4096, public: 8192 }],
]);

/** The verbs that a grant can open. */
export const VERBS = [...BITS.keys()];

/** The `flags` that open these verbs to an audience. */
export function flagsFor(verbs: string[], audience: Audience): number {
  return verbs.reduce((flags, verb) => flags | (BITS.get(verb)?.[audience] ?? 0), 0);
}

/** The `ResourceAccess` nodes with exactly this signature. */
export function grantsFor(graph: Graph, signature: string): Entity[] {
  return [...graph.indexes.hashed(requireType(graph.schema, 'ResourceAccess'), 'signature').get(signature)];
}

/** Whether a grant's `flags` open any verb to an audience. */
export function opensAnyVerb(flags: number, audience: Audience): boolean {
  return [...BITS.values()].some((bits) => (flags & bits[audience]) !== 0);
}

/** Whether a grant opens a verb to all of an audience. */
export function isGranted(graph: Graph, signature: string, verb: string, audience: Audience): boolean {
  const isVisible = (grant: Entity): boolean =>
    grant.stored('visibleToPublicUsers') === true ||
    (audience === 'authenticated' && grant.stored('visibleToAuthenticatedUsers') === true);
  return grantsFor(graph, signature).some((grant) => opensVerb(grant, verb, audience) && isVisible(grant));
}

/** Whether a grant that the viewer may read opens a verb to them, under any of these signatures. */
export function isGrantedTo(graph: Graph, rights: Rights, signatures: string[], verb: string): boolean {
  const audience = rights.viewer.user ? 'authenticated' : 'public';
  return signatures
    .flatMap((signature) => grantsFor(graph, signature))
    .some((grant) => opensVerb(grant, verb, audience) && rights.allows(grant, 'read'));
}

/** Whether a grant's `flags` have the bit for a verb and an audience. */
export function opensVerb(grant: Entity, verb: string, audience: Audience): boolean {
  return (Number(grant.stored('flags')) & (BITS.get(verb)?.[audience] ?? 0)) !== 0;
}
