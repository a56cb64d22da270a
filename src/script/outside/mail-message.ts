import { domainToASCII } from 'node:url';
import { randomId } from '../../graph/ids.ts';
import { CorbelError } from '../../problems/error.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import type { Attachment } from './attachment.ts';
import { headerName, singleLine } from './headers.ts';

/** One sender or recipient. */
export interface Mailbox {
  address: string;
  name?: string;
}

/** A mail that is ready to leave. */
export interface MailMessage {
  from: Mailbox;
  to: Mailbox[];
  cc?: Mailbox[];
  bcc?: Mailbox[];
  replyTo?: Mailbox[];
  subject: string;
  text?: string | undefined;
  html?: string | undefined;
  attachments?: (Omit<Attachment, 'filename'> & { filename?: string })[];
  headers?: [name: string, value: string][];
  /** With its angle brackets. */
  messageId?: string;
  inReplyTo?: string | undefined;
  /** The sender of the envelope, if not `from`. */
  bounceAddress?: string | undefined;
}

const ATOM = "[\\p{L}\\p{N}!#$%&'*+/=?^_`{|}~-]+";
const LABEL = '[\\p{L}\\p{N}-]+';
const ADDRESS = new RegExp(`^${ATOM}(\\.${ATOM})*@${LABEL}(\\.${LABEL})*$`, 'u');
const OWN_HEADERS =
  /^(from|sender|to|cc|bcc|reply-to|subject|message-id|mime-version|content-(?!language).*|resent-.*)$/i;

/** One address with a name for it. Throws unless the text is exactly one address. */
export function toMailbox(text: string, name = ''): Required<Mailbox> {
  const address = text.trim();
  if (address.length <= 254 && ADDRESS.test(address)) return { address, name: oneLine(name) };
  throw new CorbelError('bad-address', `${quote(text)} is not an e-mail address`, {
    hint: 'Give one address, such as ada@example.com, and the name as its own argument.',
  });
}

/** A further header. Throws for one that says who gets the mail or how it is built. */
export function toMailHeader(name: string, value: string): [string, string] {
  if (!OWN_HEADERS.test(headerName(name))) return [name, singleLine(name, value)];
  throw new CorbelError('bad-header', `the header ${name} of a mail cannot be set directly`, {
    hint: 'Use mailAddTo(), mailSetFrom(), mailSetSubject() and their kin.',
  });
}

/** A message id in the domain of a sender. */
export function newMessageId(sender: string): string {
  return `<${randomId()}@${domainToASCII(sender.split('@')[1] ?? '') || 'localhost'}>`;
}

/** A subject or name with blanks for its line breaks. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ').trim();
}
