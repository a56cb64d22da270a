import { setMembership } from '../access/grants.ts';
import { isNamedByVisitor } from '../access/visitor-names.ts';
import { createNode, updateEntity } from '../access/write.ts';
import { registeredType } from '../deployment/account-settings.ts';
import { normalizeLocale } from '../formats/locale.ts';
import { Node } from '../graph/entity.ts';
import type { Graph } from '../graph/graph.ts';
import { randomId } from '../graph/ids.ts';
import { validate } from '../graph/validate.ts';
import { CorbelError, invalidData } from '../problems/error.ts';
import { didYouMean } from '../problems/suggest.ts';
import { parseValue } from '../schema/conversion.ts';
import { requireType } from '../schema/lookup.ts';
import type { ValueProperty } from '../schema/schema.ts';
import type { Engine } from '../script/engine.ts';
import type { Scope } from '../script/scope.ts';
import { inTransaction } from '../script/transaction.ts';
import type { ValueMap } from '../values/value.ts';
import { unpackValue } from './attributes.ts';
import { endKeys, type OpenKey } from './keys.ts';
import { setPasswordHash } from './passwords.ts';

/** The `confirmationKey` of someone who registered. The real keys are kept apart, as hashes. */
const PENDING = 'pending';

/** The properties that a visitor may fill in, besides the address and the password. */
export function registeredProperties({ graph, settings }: Engine): ValueProperty[] {
  const { registration } = settings.accounts;
  const { properties } = registeredType(graph.schema, registration);
  return [...new Set(['name', 'locale', ...registration.attributes])]
    .filter((key) => key !== 'eMail' && key !== 'password')
    .map((key) => properties.get(key))
    .filter((property) => property?.kind === 'value');
}

/** The part of some input that a visitor may set. It is checked alike for known and unknown addresses. */
export function acceptedValues(engine: Engine, input: ValueMap): ValueMap {
  const { graph, settings } = engine;
  const type = registeredType(graph.schema, settings.accounts.registration);
  const properties = registeredProperties(engine);
  const values: ValueMap = new Map();
  const trial = new Node(randomId(), type, new Map([['eMail', `${randomId()}@localhost`]]));
  for (const property of properties) {
    const given = input.get(property.name) ?? null;
    const value = property.name === 'locale' ? normalizeLocale(String(given ?? '')) : given;
    if (value === null || value === '') continue;
    values.set(property.name, value);
    trial.values.set(property.name, parseValue(type, property, value, 'input'));
  }
  const faults = validate(graph, trial).filter((fault) =>
    properties.some(({ name }) => name === fault.property),
  );
  if (faults.length > 0) throw invalidData(faults.map(({ existingNodeUuid: _id, ...fault }) => fault));
  return values;
}

/** Creates a user who cannot sign in before confirming the address. `scope` is privileged. */
export function createApplicant(scope: Scope, eMail: string, values: ValueMap): Node {
  const type = registeredType(scope.data.schema, scope.engine.settings.accounts.registration);
  const input: ValueMap = new Map([...values, ['eMail', eMail], ['confirmationKey', PENDING]]);
  return inTransaction(scope, () => createNode(scope.data, type, input));
}

/** Confirms an address, with the values and the password of that key's request alone. `scope` is privileged. */
export function confirmUser(
  scope: Scope,
  { user, application }: OpenKey,
  chosenHash: string | undefined,
): void {
  const { engine, data } = scope;
  const input: ValueMap = new Map([['confirmationKey', null]]);
  const hasRegistered = user.stored('confirmationKey') === PENDING;
  if (hasRegistered && application) {
    const values = unpackValue(application.values, () => null) as ValueMap;
    for (const { name } of registeredProperties(engine))
      if (user.type.properties.has(name)) input.set(name, values.get(name) ?? null);
  }
  inTransaction(scope, () => {
    updateEntity(data, user, input);
    if (chosenHash || application)
      setPasswordHash(engine.graph, user, chosenHash ?? application?.hash ?? null);
    for (const name of hasRegistered ? engine.settings.accounts.registration.groups : [])
      setMembership(data, groupNamed(engine.graph, name), user, true);
  });
  endKeys(engine, 'confirmation', user);
}

/** The group of that name, unless a visitor chose it. Throws if there is none. */
export function groupNamed(graph: Graph, name: string): Node {
  const all = [...graph.instancesOf(requireType(graph.schema, 'Group'))] as Node[];
  const groups = all.filter((each) => !isNamedByVisitor(each));
  const group = groups.find((each) => each.stored('name') === name);
  if (group) return group;
  const names = groups.map((each) => String(each.stored('name')));
  throw new CorbelError('unknown-group', `there is no group "${name}"`, {
    hint: didYouMean(name, names) ?? 'Declare it in content/security/groups.yaml.',
  });
}
