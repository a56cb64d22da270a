import { faultOfAcls } from '../../access/acl/guards.ts';
import { ownAclNames, protectionOf } from '../../access/acl/protection.ts';
import { statedStep } from '../../access/workflow/workflow.ts';
import type { Entity } from '../../graph/entity.ts';
import { allNodes } from '../../graph/versions.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import type { SecurityReading } from './reading.ts';

/** Reports the unknown steps and ACLs that nodes name. Those of stored nodes must not stop the site. */
export function checkInstances(reading: SecurityReading): void {
  const { graph, problems } = reading;
  for (const node of allNodes(graph)) {
    const level = node.home?.kind === 'file' || node.home?.kind === 'site' ? 'error' : 'warning';
    const step = stepFault(reading, node);
    if (step) problems.add({ level, code: 'unknown-step', ...step, location: node.home?.locate('step') });
    const names = ownAclNames(node);
    if (names.length === 0) continue;
    const location = node.home?.locate('acls');
    const fault = faultOfAcls(reading, node, names);
    if (fault) problems.add({ level, code: 'invalid-acl', ...fault, location });
    else if (!protectionOf(graph, node.type).layers.has('instance')) {
      const message = `"acls" has no effect, as the "permissions" of ${node.type.name} lack instance`;
      problems.warn('unused-acl', message, location, 'Add instance to them.');
    }
  }
}

function stepFault({ graph }: SecurityReading, node: Entity): { message: string; hint: string } | undefined {
  const step = statedStep(node);
  if (step === undefined) return undefined;
  const { name, steps } = protectionOf(graph, node.type).workflow;
  const names = steps.map((each) => each.name);
  if (names.includes(step)) return undefined;
  return { message: `the workflow ${name} has no step "${step}"`, hint: chooseFrom(step, names) };
}
