import { endKeys, findKey, type OpenKey, type Purpose } from '../../accounts/keys.ts';
import { setPasswordHash } from '../../accounts/passwords.ts';
import { confirmUser } from '../../accounts/registration.ts';
import { isActive } from '../../accounts/users.ts';
import { hashPasswordAsync } from '../../formats/password-hash.ts';
import type { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { checkChosenPassword } from '../../script/account-settings.ts';
import { inTransaction } from '../../script/transaction.ts';
import type { Exchange } from '../exchange.ts';
import { crossSiteError, sourceOf } from './cross-site.ts';
import { startSession, systemScope } from './login.ts';
import { limit } from './rate-limit.ts';

/** The key of a mailed link, if it can still be used. Misses count against the client. */
export function lookUpKey(exchange: Exchange, purpose: Purpose, text: string): OpenKey | undefined {
  const { engine } = exchange.site;
  const refund = limit(exchange, 'wrongKeys', engine.settings.accounts.limits.wrongKeys);
  const key = findKey(engine, purpose, text);
  if (key) refund();
  return key;
}

/** Uses a key up: confirms the address or sets the password, and signs in. A refused password spares the key. */
export async function redeemKey(
  exchange: Exchange,
  purpose: Purpose,
  text: string,
  password: string,
): Promise<Node> {
  const { engine } = exchange.site;
  if (sourceOf(exchange) !== 'trusted') throw crossSiteError();
  if (!lookUpKey(exchange, purpose, text)) throw badKey();
  if (password) checkChosenPassword(engine.settings.accounts, password);
  const hash = password ? await hashPasswordAsync(password) : undefined;
  const key = engine.exclusively(() => useKey(exchange, purpose, text, hash));
  const signsIn = purpose === 'reset' || engine.settings.accounts.registration.autologin;
  if (signsIn && isActive(key.user)) startSession(exchange, key.user);
  return key.user;
}

/** Another request may have used the key while this one was hashing. */
function useKey(exchange: Exchange, purpose: Purpose, text: string, hash: string | undefined): OpenKey {
  const { engine } = exchange.site;
  const key = findKey(engine, purpose, text);
  if (!key) throw badKey();
  const scope = systemScope(exchange);
  if (purpose === 'confirmation') confirmUser(scope, key, hash);
  else {
    if (hash) inTransaction(scope, () => setPasswordHash(engine.graph, key.user, hash));
    endKeys(engine, purpose, key.user);
  }
  return key;
}

/** The one refusal of a key, whatever is wrong with it. */
export function badKey(): CorbelError {
  return new CorbelError('bad-key', 'this key is unknown, has expired, or has been used', { status: 400 });
}
