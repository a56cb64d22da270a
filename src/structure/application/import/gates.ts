import { policyOf } from '../../../access/policy.ts';
import { grantsFor, isGranted, opensVerb, VERBS } from '../../../access/resource-grants.ts';
import { signaturesOf } from '../../../access/signatures.ts';
import type { Node } from '../../../graph/entity.ts';
import type { Graph } from '../../../graph/graph.ts';
import type { OpenVerbs } from '../../../schema/definitions.ts';
import type { EntityType } from '../../../schema/schema.ts';
import { FLAGS, nodesOf } from '../nodes.ts';
import type { Importing } from './importing.ts';

/** In a hand-written site these are open unless a grant has their signature. */
const ACCOUNT_SIGNATURES = ['_login', '_logout', '_token', '_resetPassword'];

/** Gives the `api` of each type whose grants say just that, and keeps the other grants in `security/grants.json`. */
export function writeGates({ graph, files }: Importing): Map<string, OpenVerbs> {
  const apis = new Map<string, OpenVerbs>();
  const all = nodesOf(graph, 'ResourceAccess');
  const kept = new Set(
    all.filter((grant) => Number(grant.stored('flags')) || ACCOUNT_SIGNATURES.includes(signatureOf(grant))),
  );
  for (const type of graph.schema.types.values()) {
    const api = sameAsApi(graph, type, [...kept]);
    if (!api) continue;
    apis.set(type.name, api);
    for (const grant of grantsBelow(type, [...kept])) kept.delete(grant);
  }
  const closed = policyOf(graph).accountsNeedGrants
    ? ACCOUNT_SIGNATURES.filter((signature) => grantsFor(graph, signature).length === 0)
    : [];
  const entries = [
    ...Array.from(kept, (grant) => ({
      signature: signatureOf(grant),
      flags: Number(grant.stored('flags')),
      ...Object.fromEntries(FLAGS.map((flag) => [flag, grant.stored(flag) === true])),
      id: grant.id,
    })),
    ...closed.map((signature) => ({ signature, flags: 0 })),
  ];
  const lines = entries.map((entry) => `  ${JSON.stringify(entry)}`);
  if (lines.length > 0) files.set('content/security/grants.json', `[\n${lines.join(',\n')}\n]\n`);
  return apis;
}

/** Whether some grant lets a client create or change instances of a type. */
export function isWrittenOverHttp(graph: Graph, type: EntityType): boolean {
  const grants = [type.name, `${type.name}/_id`].flatMap((signature) => grantsFor(graph, signature));
  return grants.some((grant) =>
    ['POST', 'PUT', 'PATCH', 'DELETE'].some(
      (verb) => opensVerb(grant, verb, 'public') || opensVerb(grant, verb, 'authenticated'),
    ),
  );
}

function signatureOf(grant: Node): string {
  return String(grant.stored('signature'));
}

function grantsBelow({ name }: EntityType, grants: Node[]): Node[] {
  return grants.filter((grant) => `${signatureOf(grant)}/`.startsWith(`${name}/`));
}

/** `api` opens a type's views, links, methods and subtypes along with it, where a grant opens one path. */
function sameAsApi(graph: Graph, type: EntityType, grants: Node[]): OpenVerbs | undefined {
  const own = grantsBelow(type, grants);
  const reachesFurther =
    type.subtypes.size > 1 || type.methods.size > 0 || type.ends.some((end) => !end.isBuiltIn);
  if (own.length === 0 || type.isBuiltIn || type.relationship || reachesFurther) return undefined;
  const views = [...new Set(['public', 'ui', 'all', 'custom', ...type.views.keys()])];
  const paths = views.flatMap((view) => signaturesOf({ kind: 'collection', type, view }));
  const isForSome = (grant: Node): boolean => grant.related('grantees').length > 0;
  if (own.some((grant) => isForSome(grant) || !paths.includes(signatureOf(grant)))) return undefined;
  const opened = (signature: string, audience: keyof OpenVerbs): string[] =>
    VERBS.filter((verb) => isGranted(graph, signature, verb, audience));
  const [forAll, forUsers] = [opened(type.name, 'public'), opened(type.name, 'authenticated')];
  const readsAlike = (['public', 'authenticated'] as const).every((audience) =>
    paths.every(
      (path) => opened(path, audience).includes('GET') === opened(type.name, audience).includes('GET'),
    ),
  );
  if (!readsAlike || forUsers.length === 0 || !forAll.every((verb) => forUsers.includes(verb)))
    return undefined;
  return { public: forAll, authenticated: forUsers.filter((verb) => !forAll.includes(verb)) };
}
