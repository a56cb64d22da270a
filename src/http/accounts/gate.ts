import { isGranted, mayCall } from '../../access/endpoints.ts';
import { ANONYMOUS } from '../../access/viewer.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Exchange } from '../exchange.ts';

type AccountEndpoint = 'login' | 'logout' | 'token' | 'registration' | 'resetPassword';

/** Whether the site offers an account endpoint, to the viewer or to everyone. */
export function isOffered(exchange: Exchange, name: AccountEndpoint): boolean {
  const { settings, graph } = exchange.site.engine;
  if (name === 'registration')
    return settings.accounts.registration.isOn ?? isGranted(graph, '_registration', 'POST', 'public');
  const { data } = exchange.scope('api');
  return [data, data.as(ANONYMOUS)].some((handle) => mayCall(handle, { kind: 'account', name }, 'POST'));
}

/** Throws 401, as for any endpoint without a grant, unless the site offers this one. */
export function demandOffered(exchange: Exchange, name: AccountEndpoint): void {
  if (isOffered(exchange, name)) return;
  const hint =
    name === 'registration'
      ? 'Write "registration: true" into site.yaml.'
      : `Open POST in a resource access grant with the signature _${name}.`;
  throw new CorbelError(
    'not-offered',
    `this site does not offer ${name === 'resetPassword' ? 'password reset' : name}`,
    { status: 401, hint },
  );
}
