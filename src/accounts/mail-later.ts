import { setTimeout as sleep } from 'node:timers/promises';
import { locateError } from '../problems/error.ts';
import type { Engine } from '../script/engine.ts';
import type { MailMessage } from '../script/outside/mail-message.ts';
import { mailerOf } from '../script/outside/mailer.ts';
import type { Purpose } from './keys.ts';

/** Composes and sends a mail once the request is answered, so that neither its time nor its failure tells anything. */
export function mailAfterReply(
  engine: Engine,
  purpose: Purpose,
  compose: () => Promise<MailMessage | undefined>,
): void {
  // A mail that came later would bring a link that no longer works.
  const lifetime = engine.settings.accounts.lifetimes[`${purpose}Link`];
  const sending = sleep(0)
    .then(compose)
    .then((message) => message && mailerOf(engine).send(message, lifetime));
  engine.track(sending.catch((thrown) => engine.report(locateError(thrown, undefined).toProblem())));
}
