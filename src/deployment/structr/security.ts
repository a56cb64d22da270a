import { policyOf } from '../../access/policy.ts';
import { opensAnyVerb } from '../../access/resource-grants.ts';
import { requireType } from '../../schema/lookup.ts';
import { EXPORT_MARKS } from './claim.ts';
import { addNode } from './entities.ts';
import type { StructrExport } from './export.ts';
import type { Json } from './json.ts';

const GRANTS = 'security/grants.json';

/** Reads the resource access grants and the CORS settings, and settles the site's policy. */
export function loadSecurity(source: StructrExport): void {
  const { graph, claimed, settings } = source.loading;
  const isExport = EXPORT_MARKS.some((path) => claimed.has(path));
  Object.assign(policyOf(graph), settings.security, {
    accountsNeedGrants: isExport && claimed.has(GRANTS),
    uploadFolder: settings.upload.folder,
  });
  for (const entry of source.list(GRANTS)) addGrant(source, entry);
  for (const entry of source.list('security/cors-settings.json')) {
    const seed = entry.get('requestUri').text ?? '';
    addNode(source, requireType(graph.schema, 'CorsSetting'), entry, { seed, except: ['isCorsSetting'] });
  }
}

function addGrant(source: StructrExport, entry: Json): void {
  const signature = entry.get('signature').text;
  if (signature === undefined) {
    const hint = 'Add one, such as "signature": "Book".';
    source.warnOnce('bad-export', `an entry of ${GRANTS} has no signature, and is left out`, entry, hint);
    return;
  }
  const flags = Number(entry.get('flags').value);
  const audienceKeys = ['visibleToPublicUsers', 'visibleToAuthenticatedUsers', 'grantees'];
  const namesAudience = entry.entries().some(([key]) => audienceKeys.includes(key));
  const implied = {
    visibleToPublicUsers: opensAnyVerb(flags, 'public'),
    visibleToAuthenticatedUsers: opensAnyVerb(flags, 'authenticated'),
  };
  addNode(source, requireType(source.loading.graph.schema, 'ResourceAccess'), entry, {
    seed: signature,
    except: ['isResourceAccess'],
    values: namesAudience ? {} : implied,
  });
}
