import { CorbelError, locateError } from '../../problems/error.ts';
import { toList, type Value } from '../../values/value.ts';
import type { Scope } from '../scope.ts';
import { toAttachment } from './attachment.ts';
import { afterLiveCommit } from './effects.ts';
import { type Mailbox, type MailMessage, newMessageId, toMailbox } from './mail-message.ts';
import { mailerOf } from './mailer.ts';

/** A mail that is being written. Its lists are replaced and never changed, so a sent copy stays as it was. */
export interface Draft extends Omit<MailMessage, 'from'> {
  from?: Mailbox;
  /** Further parts of the body, which are kept apart from the attachments. */
  mimeParts?: NonNullable<MailMessage['attachments']>;
}

/** The one draft of a run, and why it last could not be sent. */
export const mailState = (): { draft: Draft; error: string | null } => ({
  draft: { to: [], subject: '' },
  error: null,
});

/** An address and a name from a script, checked at once. */
export function mailboxOf(scope: Scope, address: Value, name: Value = null): Mailbox {
  return toMailbox(scope.text(address), scope.text(name));
}

/** A draft from the arguments `from, fromName, subject, html, text, files`. */
export function newDraft(scope: Scope, args: Value[]): Draft {
  const [from = null, fromName = null, subject = null, html = null, text = null, files = null] = args;
  return {
    from: mailboxOf(scope, from, fromName),
    to: [],
    subject: scope.text(subject),
    html: scope.text(html) || undefined,
    text: scope.text(text) || undefined,
    attachments: toList(files).map((file) => toAttachment(scope, file)),
  };
}

/** Sends a draft after the commit, and gives its message id. A failure in delivery is reported later. */
export function sendDraft(scope: Scope, { from, mimeParts = [], attachments = [], ...rest }: Draft): string {
  if (!from)
    throw new CorbelError('incomplete-mail', 'the mail has no sender', { hint: 'Call mailBegin() first.' });
  if (![rest.to, rest.cc, rest.bcc].some((mailboxes) => mailboxes?.length))
    throw new CorbelError('incomplete-mail', 'the mail has no recipient', {
      hint: 'Call mailAddTo() first.',
    });
  const { engine, run } = scope;
  const location = run.place?.();
  const messageId = newMessageId(from.address);
  const message = { ...rest, from, messageId, attachments: [...mimeParts, ...attachments] };
  afterLiveCommit(scope, 'no mail is sent', () => {
    const sending = mailerOf(engine).send(message);
    engine.track(sending.catch((thrown) => run.report(locateError(thrown, location).toProblem())));
  });
  return messageId;
}
