import { signedIn } from '../../access/viewer.ts';
import { usersCalled } from '../../accounts/users.ts';
import { verifyPassword } from '../../formats/password-hash.ts';
import type { Route } from '../exchange.ts';

/** Finds out who is asking, and refuses wrong credentials. */
export const identifyRoute: Route = async (exchange) => {
  const { headers } = exchange.request;
  const [name, password] = [headers.get('X-User'), headers.get('X-Password') ?? ''];
  if (name === null) return undefined;
  for (const user of usersCalled(exchange.site.engine.graph, name)) {
    if (
      await verifyPassword(password, String(user.stored('password')), user.stored('salt') as string | null)
    ) {
      exchange.identity = { viewer: signedIn(user), via: 'header' };
      return undefined;
    }
  }
  return Response.json({ code: 401, message: 'wrong name or password' }, { status: 401 });
};
