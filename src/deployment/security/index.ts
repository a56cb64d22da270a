import { SPECIAL_GROUPS } from '../../access/acl/acl.ts';
import { policyOf } from '../../access/policy.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { requireType } from '../../schema/lookup.ts';
import type { Loading } from '../loading.ts';
import { readAcls } from './acls.ts';
import { checkInstances } from './instances.ts';
import type { SecurityReading } from './reading.ts';
import { checkTypes } from './types.ts';
import { readWorkflows } from './workflows.ts';

/** Reads ACLs and workflows, before anything is decided. `check` is for when all groups and nodes exist. */
export function readSecurity({ folder, graph, problems, settings }: Loading): { check(): void } {
  const reading: SecurityReading = { folder, graph, problems, groups: [] };
  policyOf(graph).timeZone = settings.timeZone;
  readAcls(reading);
  readWorkflows(reading);
  checkTypes(reading);
  return {
    check() {
      checkGroups(reading);
      checkInstances(reading);
    },
  };
}

function checkGroups({ graph, problems, groups }: SecurityReading): void {
  const declared = graph.instancesOf(requireType(graph.schema, 'Group'));
  const known = [...SPECIAL_GROUPS, ...Array.from(declared, (group) => String(group.stored('name')))];
  for (const { name, location } of groups.filter((group) => !known.includes(group.name))) {
    const hint = didYouMean(name, known) ?? 'Declare it in security/groups.yaml.';
    problems.error('unknown-group', `no group "${name}"`, location, hint);
  }
}
