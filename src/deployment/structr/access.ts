import { isNamedByVisitor } from '../../access/visitor-names.ts';
import type { Node } from '../../graph/entity.ts';
import { derivedId } from '../../graph/ids.ts';
import type { Location } from '../../problems/problem.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { PERMISSIONS } from '../../schema/definitions.ts';
import { requireEnd, requireType } from '../../schema/lookup.ts';
import { isA } from '../../schema/schema.ts';
import type { Access, StructrExport } from './export.ts';
import type { Json } from './json.ts';

/** The `owner` and `grantees` of an entry. */
export function readAccess(entry: Json): Access {
  const owner = entry.get('owner');
  const name = owner.get('name').text;
  const grants = entry.get('grantees').items();
  return {
    owner: name === undefined ? undefined : { name, locate: () => owner.location },
    grants: grants.map((grant) => ({
      name: grant.get('name').text ?? '',
      allowed: PERMISSIONS.filter((permission) => grant.get('allowed').words.includes(permission)),
      locate: () => grant.location,
    })),
  };
}

/** Links the nodes that were read to their owners and grantees. */
export function applyAccess(source: StructrExport): void {
  const { graph } = source.loading;
  const principals = new Map<string, Node | undefined>();
  const find = ({ name, locate }: { name: string; locate(): Location }): Node | undefined => {
    if (!principals.has(name)) principals.set(name, principalNamed(source, name, locate()));
    return principals.get(name);
  };
  for (const [node, { owner, grants }] of source.access) {
    if (!node.exists) continue;
    const principal = owner && find(owner);
    const ownsId = principal && derivedId(node.id, 'OWNS', principal.id);
    if (principal) graph.link(node, requireEnd(node.type, 'owner'), principal, ownsId);
    for (const grant of grants) {
      const grantee = find(grant);
      if (!grantee) continue;
      const id = derivedId(node.id, 'SECURITY', grantee.id);
      graph.set(graph.link(node, requireEnd(node.type, 'grantees'), grantee, id), 'allowed', grant.allowed);
    }
  }
  source.access.clear();
}

/** Gives users and groups the rights on whole types that `security/schema-grants.json` lists. */
export function applySchemaGrants(source: StructrExport): void {
  const { types } = source.loading.graph.schema;
  for (const entry of source.list('security/schema-grants.json')) {
    const typeName = entry.get('schemaNode').get('name').text ?? entry.get('staticSchemaNodeName').text ?? '';
    const type = types.get(typeName);
    if (!type) {
      const message = `a schema grant names the unknown type "${typeName}", and is left out`;
      source.warnOnce('unknown-type', message, entry, didYouMean(typeName, types.keys()));
      continue;
    }
    const name = entry.get('principal').get('name').text ?? '';
    const principal = principalNamed(source, name, entry.location);
    if (!principal) continue;
    const key = isA(principal.type, 'Group') ? name : principal.id;
    const allows = (right: string): boolean =>
      entry.get(`allow${right.charAt(0).toUpperCase()}${right.slice(1)}`).isTrue;
    for (const { grants } of type.subtypes) {
      grants.set(key, new Set([...(grants.get(key) ?? []), ...PERMISSIONS.filter(allows)]));
    }
  }
}

function principalNamed(source: StructrExport, name: string, location: Location): Node | undefined {
  const { graph } = source.loading;
  const named = graph.indexes.hashed(requireType(graph.schema, 'Principal'), 'name').get(name);
  const [found, other] = [...named].filter((each) => !isNamedByVisitor(each));
  if (found && !other) return found as Node;
  const subject = found ? 'several users or groups are' : 'no user or group is';
  const message = `${subject} named "${name}", so what it owns or is granted is left out`;
  const hint = found
    ? 'Give them different names.'
    : 'This matters to signed-in users only. Declare a group in security/groups.yaml, or create it in pre-deploy.conf.';
  source.warnOnce('unknown-principal', message, { location }, hint);
  return undefined;
}
