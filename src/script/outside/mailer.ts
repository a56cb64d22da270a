import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { SendMailOptions } from 'nodemailer';
import { randomId } from '../../graph/ids.ts';
import { CorbelError, messageOf } from '../../problems/error.ts';
import type { Engine } from '../engine.ts';
import {
  type Mailbox,
  type MailMessage,
  newMessageId,
  oneLine,
  toMailbox,
  toMailHeader,
} from './mail-message.ts';
import { deliver, type Letter, type Setback } from './smtp.ts';

/** Takes mail out of the site. */
export interface Mailer {
  /**
   * Resolves once the mail is sent or queued, for at most `lifetime` milliseconds. Rejects with a `CorbelError`:
   * status 422 for a bad address or header, and 503 if it will not be delivered.
   */
  send(message: MailMessage, lifetime?: number): Promise<void>;
}

/** Takes a mail to the SMTP server. */
export type Courier = (letter: Letter, lifetime?: number) => Promise<void>;

const courierOf = ({ env }: Engine): { post: Courier } => ({
  post: (letter) => sendOnce(env.CORBEL_SMTP_URL ?? '', letter, 'A site that only reads queues no mail.'),
});

/** Says how a site's mail gets to the SMTP server. Until then, each is tried once. */
export function provideCourier(engine: Engine, post: Courier): void {
  engine.shared(courierOf).post = post;
}

/** Sends to `CORBEL_SMTP_URL`, or without it writes `.eml` files into `outbox/` in the state folder. */
export function mailerOf(engine: Engine): Mailer {
  return {
    async send(message, lifetime) {
      const letter = toLetter(message);
      if (engine.env.CORBEL_SMTP_URL) return engine.shared(courierOf).post(letter, lifetime);
      await store(join(engine.stateDir, 'outbox'), letter).catch((error) => {
        const setback = { recipients: letter.envelope.to, reason: oneLine(messageOf(error)) };
        throw notSent(letter, [setback], 'Check the free space and the permissions of the state folder.');
      });
    },
  };
}

/** Tries a mail once. `hint` says why there is no second try. */
export async function sendOnce(url: string, letter: Letter, hint: string): Promise<void> {
  const setbacks = await deliver(url, letter);
  if (setbacks.length > 0) throw notSent(letter, setbacks, hint);
}

/** The error for a mail that some did not get. It quotes no body, which may hold a key. */
export function notSent(
  letter: Letter | undefined,
  setbacks: Omit<Setback, 'kind'>[],
  hint: string,
): CorbelError {
  const name = letter ? `the mail ${JSON.stringify(letter.subject)}` : 'a queued mail';
  const reasons = setbacks.map(({ reason, recipients }) => `${reason} (to ${recipients.join(', ')})`);
  return new CorbelError('mail-failed', `${name} could not be sent: ${reasons.join('; ')}`, {
    status: 503,
    hint,
  });
}

/** A mail may hold a link that signs its reader in, so only the owner can read the files. */
async function store(outbox: string, options: SendMailOptions): Promise<void> {
  const path = join(outbox, `${new Date().toISOString().replace(/[-:.]/g, '')}-${randomId().slice(0, 8)}`);
  const { createTransport } = await import('nodemailer');
  const { message } = await createTransport({
    streamTransport: true,
    buffer: true,
    newline: 'windows',
  }).sendMail(options);
  await mkdir(outbox, { recursive: true });
  await writeFile(`${path}.part`, message, { mode: 0o600 });
  await rename(`${path}.part`, `${path}.eml`);
}

function toLetter({ bounceAddress, ...message }: MailMessage): Letter {
  const checked = (mailboxes: Mailbox[] = []): Required<Mailbox>[] =>
    mailboxes.map(({ address, name }) => toMailbox(address, name));
  const [to, cc, bcc] = [checked(message.to), checked(message.cc), checked(message.bcc)];
  const from = toMailbox(message.from.address, message.from.name);
  return {
    ...message,
    from,
    to,
    cc,
    bcc,
    replyTo: checked(message.replyTo),
    subject: oneLine(message.subject),
    references: message.inReplyTo,
    // With these two fixed, a mail that is sent twice is recognised as one.
    messageId: message.messageId ?? newMessageId(from.address),
    date: new Date().toUTCString(),
    attachments: message.attachments?.map(({ content, ...rest }) => ({
      ...rest,
      content: content.toString('base64'),
      encoding: 'base64',
    })),
    headers: message.headers
      ?.map((header) => toMailHeader(...header))
      .map(([key, value]) => ({ key, value })),
    envelope: {
      from: toMailbox(bounceAddress ?? from.address).address,
      to: [...to, ...cc, ...bcc].map(({ address }) => address),
    },
    disableFileAccess: true,
    disableUrlAccess: true,
  };
}
