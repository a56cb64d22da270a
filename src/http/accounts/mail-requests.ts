import { setTimeout as sleep } from 'node:timers/promises';
import { packValue } from '../../accounts/attributes.ts';
import { appliedHashes, issueKey } from '../../accounts/keys.ts';
import { keyMail, noticeMail, type Occasion } from '../../accounts/mail.ts';
import { mailAfterReply } from '../../accounts/mail-later.ts';
import { acceptedValues, createApplicant } from '../../accounts/registration.ts';
import { isActive, isConfirmed, userWithAddress } from '../../accounts/users.ts';
import { normalizeLocale } from '../../formats/locale.ts';
import { hashPasswordAsync, verifyPassword } from '../../formats/password-hash.ts';
import type { Node } from '../../graph/entity.ts';
import { locateError } from '../../problems/error.ts';
import { checkChosenPassword } from '../../script/account-settings.ts';
import type { Engine } from '../../script/engine.ts';
import type { ValueMap } from '../../values/value.ts';
import type { Exchange } from '../exchange.ts';
import { localPath } from '../redirect.ts';
import { demandOffered } from './gate.ts';
import { addressIn, textIn } from './input.ts';
import { systemScope } from './login.ts';
import { limitMail } from './rate-limit.ts';

/** Every registration waits this many milliseconds, which hides whether a user had to be saved. */
const SAVING_TIME = 100;

/** Starts a registration for `eMail`. It ends alike whether or not the address has an account. */
export async function register(exchange: Exchange, input: ValueMap): Promise<void> {
  const { engine } = exchange.site;
  demandOffered(exchange, 'registration');
  const [eMail, password] = [addressIn(input), textIn(input, 'password')];
  if (password) checkChosenPassword(engine.settings.accounts, password);
  const values = acceptedValues(engine, input);
  limitMail(exchange, 'registration', eMail);
  const hash = password ? await hashPasswordAsync(password) : null;
  const pause = sleep(SAVING_TIME);
  const user = engine.exclusively(
    () => userWithAddress(engine.graph, eMail) ?? tryToCreate(exchange, eMail, values),
  );
  await pause;
  mailAfterReply(engine, 'confirmation', async () => {
    if (!user || user.stored('blocked') === true) return undefined;
    const sameHash = hash && !isConfirmed(user) ? await hashAlreadyGiven(engine, user, password) : undefined;
    const occasion = occasionOf(exchange, user, input);
    if (isConfirmed(user)) return noticeMail(occasion);
    const key = issueKey(engine, 'confirmation', user, { hash: sameHash ?? hash, values: packValue(values) });
    return keyMail(occasion, 'confirmation', key);
  });
}

/** Mails a link for a new password to `eMail`. The address is not even looked up before the reply. */
export async function requestPasswordReset(exchange: Exchange, input: ValueMap): Promise<void> {
  const { engine } = exchange.site;
  demandOffered(exchange, 'resetPassword');
  const eMail = addressIn(input);
  limitMail(exchange, 'reset', eMail);
  mailAfterReply(engine, 'reset', async () => {
    const user = userWithAddress(engine.graph, eMail);
    if (!user || !isActive(user)) return undefined;
    return keyMail(occasionOf(exchange, user, input), 'reset', issueKey(engine, 'reset', user));
  });
}

/** Only a new address gets this far, so a refusal by the site's scripts goes to the log and not to the visitor. */
function tryToCreate(exchange: Exchange, eMail: string, values: ValueMap): Node | undefined {
  const scope = systemScope(exchange);
  try {
    return createApplicant(scope, eMail, values);
  } catch (thrown) {
    const error = locateError(thrown, undefined);
    if (error.status >= 500) throw error;
    scope.run.report(error.toProblem());
    return undefined;
  }
}

/** Sending the form twice shares one hash, so different hashes mean different passwords. */
async function hashAlreadyGiven(engine: Engine, user: Node, password: string): Promise<string | undefined> {
  const earlier = appliedHashes(engine, user).find(Boolean);
  return earlier && (await verifyPassword(password, earlier)) ? earlier : undefined;
}

function occasionOf(exchange: Exchange, user: Node, posted: ValueMap): Occasion {
  const [locale] = [textIn(posted, 'locale'), String(user.stored('locale') ?? '')].flatMap(
    (text) => normalizeLocale(text) ?? [],
  );
  const back = textIn(posted, 'return');
  const target = back ? localPath(exchange, back, '/') : undefined;
  return { scope: systemScope(exchange, locale), user, requestUrl: exchange.url, posted, target };
}
