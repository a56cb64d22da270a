import { policyOf } from '../../access/policy.ts';
import { EDIT, LIVE, type Route, type Step } from '../../access/workflow/workflow.ts';
import type { Location } from '../../problems/problem.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { schemaFields } from '../schema/keys.ts';
import { type Fields, isAbsent, itemsOf } from '../yaml/fields.ts';
import type { YamlValue } from '../yaml.ts';
import { checkAclName, readMapByName, type SecurityReading } from './reading.ts';

/** One step as it is written, in any of its forms. */
interface StatedStep {
  name: string | undefined;
  settings?: YamlValue;
  location: Location;
}

const STEP_KEYS = ['name', 'label', 'acl'];

/** Reads `security/workflows.yaml`. */
export function readWorkflows(reading: SecurityReading): void {
  const { graph, problems } = reading;
  for (const { key: name, value, location } of readMapByName(reading, 'workflows')) {
    const fields = schemaFields(value, `the workflow "${name}"`, ['steps', 'routes'], problems);
    const steps = readSteps(reading, fields.value('steps'));
    const names = steps.map((step) => step.name);
    for (const missing of [EDIT, LIVE].filter((needed) => !names.includes(needed))) {
      const hint = 'Add it to "steps". Drafts begin in Edit, and visitors see Live.';
      problems.error('bad-workflow', `the workflow "${name}" has no step ${missing}`, location, hint);
    }
    const routes = itemsOf(fields.value('routes')).flatMap((item) => readRoute(reading, item, names));
    if (!routes.some(({ to }) => to === LIVE)) {
      const hint = 'Add one to "routes", such as { from: Edit, to: Live }.';
      problems.warn('no-route', `no route of the workflow "${name}" leads to Live`, location, hint);
    }
    policyOf(graph).workflows.set(name, { name, steps, routes });
  }
}

function readSteps(reading: SecurityReading, yaml: YamlValue | undefined): Step[] {
  const { problems } = reading;
  const steps: Step[] = [];
  const stated = yaml?.kind === 'map' ? byName(yaml) : itemsOf(yaml).flatMap(statedIn);
  for (const { name: given, settings, location } of stated) {
    const fields = schemaFields(settings, given ? `the step ${given}` : 'a step', STEP_KEYS, problems);
    const name = given ?? fields.text('name');
    const acl = fields.text('acl');
    checkAclName(reading, acl, fields.locate('acl'));
    if (!name) problems.error('bad-workflow', 'this step has no name', location, 'Give it a "name".');
    else if (steps.some((step) => step.name === name))
      problems.error('bad-workflow', `the step ${name} is listed twice`, location, 'Remove one of the two.');
    else steps.push({ name, label: fields.text('label') ?? name, acl });
  }
  return steps;
}

/** An item of a list is `Review`, `{ name: Review, acl: Desk }` or `Review: { acl: Desk }`. */
function statedIn(item: YamlValue): StatedStep[] {
  const { location } = item;
  if (item.kind === 'scalar') return [{ name: isAbsent(item) ? undefined : item.text, location }];
  const isKeyed = item.kind === 'map' && !item.entries.some(({ key }) => STEP_KEYS.includes(key));
  return isKeyed ? byName(item) : [{ name: undefined, settings: item, location }];
}

function byName({ entries }: Extract<YamlValue, { kind: 'map' }>): StatedStep[] {
  return entries.map(({ key, value, location }) => ({ name: key, settings: value, location }));
}

function readRoute(reading: SecurityReading, yaml: YamlValue, steps: string[]): Route[] {
  const fields = schemaFields(yaml, 'a route', ['from', 'to', 'groups'], reading.problems);
  if (yaml.kind !== 'map' && !isAbsent(yaml)) return [];
  const [from, to] = ['from', 'to'].map((key) => readEnd(fields, key, steps, yaml.location));
  const isForAll = !fields.entries.some(({ key }) => key === 'groups');
  const groups = isForAll ? ['Everyone'] : fields.words('groups').map((name) => name.normalize());
  for (const name of groups)
    reading.groups.push({ name, location: fields.locate('groups') ?? yaml.location });
  return from && to ? [{ from, to, groups }] : [];
}

function readEnd(fields: Fields, key: string, steps: string[], route: Location): string | undefined {
  const { problems } = fields;
  const name = fields.text(key);
  if (name !== undefined && steps.includes(name)) return name;
  if (name === undefined) problems.error('bad-workflow', `a route needs "${key}"`, route, 'Name a step.');
  else problems.error('unknown-step', `no step "${name}"`, fields.locate(key), chooseFrom(name, steps));
  return undefined;
}
