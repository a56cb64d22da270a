import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { policyOf } from '../../../access/policy.ts';
import { flagsFor, grantsFor } from '../../../access/resource-grants.ts';
import { signaturesOf } from '../../../access/signatures.ts';
import { TextFile } from '../../../deployment/edit/text-file.ts';
import type { Node } from '../../../graph/entity.ts';
import { FileContent } from '../../../graph/files.ts';
import { derivedId } from '../../../graph/ids.ts';
import { type MethodDefinition, type OpenVerbs, PERMISSIONS } from '../../../schema/definitions.ts';
import type { EntityType } from '../../../schema/schema.ts';
import { DEPLOYED } from '../../../store/graph/keys.ts';
import type { ValueMap } from '../../../values/value.ts';
import { FLAGS, nameOf, nodesOf } from '../nodes.ts';
import { type Exporting, recordOf, writeJson } from './exporting.ts';
import { entriesOf } from './lists.ts';

const ANYBODY_POSTS = { public: ['POST'], authenticated: [] };

/** Writes the resource access grants: the site's own, and one for each endpoint that is open without any. */
export function writeGrants(exporting: Exporting): void {
  const { graph, site } = exporting;
  const accounts = [
    ...(policyOf(graph).accountsNeedGrants ? [] : ['_login', '_logout', '_token', '_resetPassword']),
    ...(site.engine.settings.accounts.registration.isOn ? ['_registration'] : []),
  ].filter((signature) => grantsFor(graph, signature).length === 0);
  writeJson(exporting, 'security/grants.json', [
    ...entriesOf(exporting, 'ResourceAccess').map(([, entry]) => entry),
    ...accounts.flatMap((signature) => grant(signature, ANYBODY_POSTS)),
    ...[...graph.schema.types.values()].flatMap(typeGrants),
    ...[...graph.schema.functions.values()].flatMap((method) => methodGrant(undefined, method)),
  ]);
}

/** Writes the rights of groups and users on whole types. */
export function writeSchemaGrants(exporting: Exporting): void {
  const { graph, users } = exporting;
  const entries = [...graph.schema.types.values()].flatMap((type) =>
    [...type.grants].flatMap(([key, rights]) => {
      const user = graph.get(key);
      if (user && !users) return [];
      const allowed = PERMISSIONS.map((right) => [
        `allow${right[0]?.toUpperCase()}${right.slice(1)}`,
        rights.has(right),
      ]);
      return recordOf({
        id: derivedId('SchemaGrant', type.name, key),
        principal: recordOf({ name: user ? nameOf(user) : key }),
        ...(type.isBuiltIn
          ? { staticSchemaNodeName: type.name }
          : { schemaNode: recordOf({ name: type.name }) }),
        ...Object.fromEntries(allowed),
      });
    }),
  );
  writeJson(exporting, 'security/schema-grants.json', entries);
}

/** Passes the deploy scripts on, and has `pre-deploy.conf` create the groups, which an export only names. */
export function writeDeployScripts({ site, graph, files, data }: Exporting): void {
  const inSite = (name: string): string => join(site.layout.contentDir, name);
  const dataScripts = ['pre', 'post'].flatMap((when) => [
    `${when}-data-deploy.conf`,
    `data/${when}-data-deploy.conf`,
  ]);
  for (const name of ['pre-deploy.conf', 'post-deploy.conf', ...(data ? dataScripts : [])])
    if (site.folders[0]?.has(name)) files.set(name, new FileContent(inSite(name)));
  const groups = nodesOf(graph, 'Group').filter(
    ({ home }) => home !== DEPLOYED && (data || home?.kind === 'site'),
  );
  if (groups.length === 0) return;
  const own = files.has('pre-deploy.conf')
    ? new TextFile(readFileSync(inSite('pre-deploy.conf')), 'pre-deploy.conf').text
    : '';
  const code = own.replace(/^(?:\s+|(?:\/\/|#).*|\/\*[\s\S]*?\*\/)*/, '').trim();
  const first = code === '' ? '' : code.startsWith('$') ? `${code}\n` : `\${${code}}\n`;
  files.set('pre-deploy.conf', `${first}\${{\n${groupScript(groups, !data)}}}\n`);
}

/** The schema is not in yet when this runs, so each is a plain Group until the data says otherwise. */
function groupScript(groups: Node[], withNesting: boolean): string {
  // Structr finds the end of a script by counting braces and quotes.
  const quoted = (group: Node): string =>
    `'${nameOf(group).replace(/[^\p{L}\p{N} _.-]/gu, (text) => text.split('').map(unicodeEscape).join(''))}'`;
  const found = (group: Node): string => `$.find('Group', 'name', ${quoted(group)})[0]`;
  const creations = groups.map(
    (group) => `if (!${found(group)}) $.create('Group', { id: '${group.id}', name: ${quoted(group)} });`,
  );
  const nestings = (withNesting ? groups : []).flatMap((group) =>
    group
      .related('groups')
      .filter((outer) => groups.includes(outer))
      .map((outer) => `$.addToGroup(${found(outer)}, ${found(group)});`),
  );
  return [...creations, ...nestings].map((line) => `  ${line}\n`).join('');
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function typeGrants(type: EntityType): ValueMap[] {
  if (type.isAbstract) return [];
  const { api, visibleByDefault, verbsByGroup, methods } = type;
  const open = {
    public: [...api.public, ...(visibleByDefault.public ? ['GET'] : [])],
    authenticated: [...api.authenticated, ...(visibleByDefault.authenticated ? ['GET'] : [])],
  };
  const paths = [type.name, `${type.name}/_id`];
  return [
    ...paths.flatMap((path) => grant(path, open)),
    ...[...verbsByGroup].flatMap(([group, verbs]) =>
      paths.flatMap((path) => grant(path, { public: [], authenticated: [...verbs] }, group)),
    ),
    ...[...methods.values()].flatMap((method) => methodGrant(type, method)),
  ];
}

function methodGrant(type: EntityType | undefined, method: MethodDefinition): ValueMap[] {
  const verb = method.httpVerb ?? 'POST';
  const { public: forAll = [], authenticated = [] } = method.api ?? type?.api ?? {};
  const open = {
    public: forAll.filter((one) => one === verb),
    authenticated: authenticated.filter((one) => one === verb),
  };
  const [signature = ''] = signaturesOf({ kind: 'method', type, method, onInstance: !method.isStatic });
  return method.isPrivate ? [] : grant(signature, open);
}

function grant(signature: string, open: OpenVerbs, group?: string): ValueMap[] {
  const flags =
    flagsFor(open.public, 'public') | flagsFor([...open.public, ...open.authenticated], 'authenticated');
  const entry = recordOf({
    id: derivedId('ResourceAccess', signature, group ?? ''),
    signature,
    flags,
    [FLAGS[0]]: open.public.length > 0,
    [FLAGS[1]]: group === undefined,
    grantees: group === undefined ? undefined : [recordOf({ name: group, allowed: ['read'] })],
  });
  return flags === 0 ? [] : [entry];
}
