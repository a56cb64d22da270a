import type { Node } from '../../graph/entity.ts';
import { requireType } from '../../schema/lookup.ts';
import { isA } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { titleOf } from '../summary.ts';
import type { PrincipalRef } from '../wire/access.ts';

const BY_NAME = new Intl.Collator('en', { numeric: true });

/** What stands for a user or group that the viewer may read. */
export function refOf(scope: Scope, principal: Node): PrincipalRef {
  return { id: principal.id, name: titleOf(scope, principal), isGroup: isA(principal.type, 'Group') };
}

/** The readable users or groups with a text in their name or address, by name. */
export function searchPrincipals(
  scope: Scope,
  typeName: 'User' | 'Group' | 'Principal',
  text: string,
): Node[] {
  const data = scope.data.forClient();
  const wanted = text.trim().toLowerCase();
  const all = [...data.graph.instancesOf(requireType(data.schema, typeName))] as Node[];
  return all
    .filter((node) => data.canRead(node))
    .map((node) => ({
      node,
      words: `${data.read(node, 'name') ?? ''} ${data.read(node, 'eMail') ?? ''}`.trim(),
    }))
    .filter(({ words }) => words.toLowerCase().includes(wanted))
    .sort((a, b) => BY_NAME.compare(a.words, b.words))
    .map(({ node }) => node);
}
