import { aclHint } from '../../access/acl/guards.ts';
import { policyOf } from '../../access/policy.ts';
import type { Location } from '../../problems/problem.ts';
import type { Loading } from '../loading.ts';
import { entriesOf } from '../yaml/fields.ts';
import { findYamlFile, readYamlFile } from '../yaml/file.ts';
import type { YamlEntry } from '../yaml.ts';

/** What the readers of ACLs and workflows share. */
export interface SecurityReading extends Pick<Loading, 'folder' | 'graph' | 'problems'> {
  /** Each mention of a group. They are checked last, as a deploy script may still make one. */
  groups: { name: string; location: Location }[];
}

/** The entries of `security/<stem>.yaml`, a map by name. */
export function readMapByName({ folder, problems }: SecurityReading, stem: string): YamlEntry[] {
  const path = findYamlFile(folder, `security/${stem}`, problems);
  return entriesOf(readYamlFile(folder, path, problems), `${stem}.yaml`, problems);
}

/** Reports the name of an ACL that is not declared. */
export function checkAclName(
  { graph, problems }: SecurityReading,
  name: string | undefined,
  location: Location | undefined,
): void {
  const { acls } = policyOf(graph);
  if (name === undefined || acls.has(name)) return;
  problems.error('unknown-acl', `no ACL "${name}"`, location, aclHint(name, [...acls.keys()]));
}
