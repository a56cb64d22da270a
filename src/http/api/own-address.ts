import { demand, demandChange, demandShown } from '../../access/guards.ts';
import { askForAddress } from '../../accounts/address-change.ts';
import { addressKey } from '../../accounts/users.ts';
import type { Entity } from '../../graph/entity.ts';
import type { Scope } from '../../script/scope.ts';
import { isEmpty, type ValueMap } from '../../values/value.ts';
import { addressIn } from '../accounts/input.ts';

/** A client's input without a new address for their own account, which gets a link in the mail instead. */
export function withoutOwnAddress(scope: Scope, entity: Entity, input: ValueMap): ValueMap {
  const { data, run } = scope;
  const { user } = data;
  const [property, value] = [entity.type.properties.get('eMail'), input.get('eMail') ?? null];
  if (entity !== user || property?.kind !== 'value' || isEmpty(value)) return input;
  if (!run.request || data.rights.isAdmin) return input;
  demand(data, user, 'write');
  demandShown(data, user, 'eMail');
  if (addressKey(String(value)) !== addressKey(String(user.stored('eMail') ?? ''))) {
    const eMail = addressIn(input);
    demandChange(data, user, property, eMail, false);
    askForAddress(scope, run.request, { user, eMail });
  }
  return new Map([...input].filter(([key]) => key !== 'eMail'));
}
