import { declaring, propertiesWithAcl, protectionOf } from '../../access/acl/protection.ts';
import { policyOf } from '../../access/policy.ts';
import { DEFAULT_WORKFLOW, LIVE } from '../../access/workflow/workflow.ts';
import type { Location } from '../../problems/problem.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { PermissionLayer, TypeDefinition } from '../../schema/definitions.ts';
import { findPath } from '../../schema/paths.ts';
import type { EntityType } from '../../schema/schema.ts';
import { checkAclName, type SecurityReading } from './reading.ts';

/** Reports what the schema says about ACLs and workflows that is unknown, has no effect, or lets everybody in. */
export function checkTypes(reading: SecurityReading): void {
  const { schema } = reading.graph;
  for (const declared of schema.definition.types) checkNames(reading, declared);
  const names = new Set(schema.definition.types.map(({ name }) => name));
  for (const type of schema.types.values()) {
    for (const [key, { acl, settingLocations, location }] of propertiesWithAcl(type)) {
      const property = findPath(type, key);
      const override = property?.kind === 'value' ? property.assignment.settingLocations : undefined;
      checkAclName(reading, acl, override?.get('acl') ?? settingLocations?.get('acl') ?? location);
    }
    if (!names.has(type.name)) continue;
    checkSwitches(reading, type);
    checkOwnStep(reading, type);
  }
}

function locate(declared: TypeDefinition | undefined, key: string): Location | undefined {
  return declared?.settingLocations?.get(key) ?? declared?.location;
}

function checkNames(reading: SecurityReading, declared: TypeDefinition): void {
  for (const key of ['acl', 'defaultAcl'] as const)
    checkAclName(reading, declared[key], locate(declared, key));
  const { workflow } = declared;
  const known = [DEFAULT_WORKFLOW.name, ...policyOf(reading.graph).workflows.keys()];
  if (workflow === undefined || known.includes(workflow)) return;
  const hint = didYouMean(workflow, known) ?? 'Declare it in security/workflows.yaml.';
  reading.problems.error('unknown-workflow', `no workflow "${workflow}"`, locate(declared, 'workflow'), hint);
}

function checkSwitches({ graph, problems }: SecurityReading, type: EntityType): void {
  const declared = declaring(graph, type, 'permissions');
  if (!declared) return;
  const location = locate(declared, 'permissions');
  const { layers, typeAcl, stepAcls, workflow } = protectionOf(graph, type);
  const named: [PermissionLayer, string, unknown][] = [
    ['type', `the "acl" of ${type.name}`, declaring(graph, type, 'acl')],
    ['instance', `the "defaultAcl" of ${type.name}`, declaring(graph, type, 'defaultAcl')],
    ['property', `the ACL of ${type.name}.${propertiesWithAcl(type)[0]?.[0]}`, propertiesWithAcl(type)[0]],
    ['step', `an ACL of a step of ${type.name}`, workflow.steps.find(({ acl }) => acl)],
  ];
  for (const [layer, what] of named.filter(([each, , isNamed]) => isNamed && !layers.has(each))) {
    const message = `${what} has no effect, as "permissions" lacks ${layer}`;
    problems.warn('unused-acl', message, location, `Add ${layer} to "permissions".`);
  }
  if (layers.has('instance') || typeAcl || type.isAbstract) return;
  const open = workflow.steps.filter(({ name }) => !stepAcls.has(name)).map(({ name }) => name);
  if (open.length === 0) return;
  const which = open.includes(LIVE) ? `every ${type.name}` : `a ${type.name} in the step ${open[0]}`;
  const hint = 'Add instance to "permissions", or add type and name an "acl".';
  problems.warn('open-type', `these "permissions" let everybody change and delete ${which}`, location, hint);
}

/** A type may have a `step` of its own, and then has nowhere to keep any step but Edit and Live. */
function checkOwnStep({ graph, problems }: SecurityReading, type: EntityType): void {
  const { workflow } = protectionOf(graph, type);
  const step = type.properties.get('step');
  if (workflow.steps.length <= 2 || !step || step.isBuiltIn) return;
  const message = `${type.name}.step is needed for the steps of the workflow "${workflow.name}"`;
  problems.error('reserved-name', message, step.definition?.location, 'Give the property another name.');
}
