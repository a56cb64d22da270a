import { ACL_RIGHTS, type AclRight } from '../../access/acl/acl.ts';
import { policyOf } from '../../access/policy.ts';
import { Fields } from '../yaml/fields.ts';
import { readMapByName, type SecurityReading } from './reading.ts';

/** Reads `security/acls.yaml`. */
export function readAcls(reading: SecurityReading): void {
  const { graph, problems, groups } = reading;
  for (const { key: name, value } of readMapByName(reading, 'acls')) {
    const fields = new Fields(value, `the ACL "${name}"`, problems);
    const rights = new Map<string, Set<AclRight>>();
    for (const { key, location } of fields.entries) {
      const given = fields.choices(key, [...ACL_RIGHTS, 'edit']);
      const group = key.normalize();
      groups.push({ name: group, location });
      rights.set(group, new Set(given.map((right) => (right === 'edit' ? 'write' : right))));
      if (group === 'Owner' && given.includes('create')) {
        const message = 'a node has no Owner before it is created, so "create" has no effect here';
        problems.warn('owner-creates', message, location, 'Give it to Authenticated or to a group.');
      }
    }
    policyOf(graph).acls.set(name, { name, rights });
  }
}
