import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { SendMailOptions } from 'nodemailer';
import { randomId } from '../../graph/ids.ts';
import { CorbelError, messageOf } from '../../problems/error.ts';
import type { Engine } from '../engine.ts';
import { type Mailbox, type MailMessage, oneLine, toMailbox, toMailHeader } from './mail-message.ts';

/** Takes mail out of the site. */
export interface Mailer {
  /** Rejects with a `CorbelError`: status 422 for a bad address or header, and 503 if it cannot be delivered. */
  send(message: MailMessage): Promise<void>;
}

const SEND_TIMEOUT = 60_000;

/** Sends to `CORBEL_SMTP_URL`, or without it writes `.eml` files into `outbox/` in the state folder. */
export function mailerOf({ env, stateDir }: Engine): Mailer {
  return {
    async send(message) {
      const options = toOptions(message);
      try {
        await (env.CORBEL_SMTP_URL
          ? deliver(env.CORBEL_SMTP_URL, options)
          : store(join(stateDir, 'outbox'), options));
      } catch (error) {
        const text = `the mail ${JSON.stringify(options.subject)} could not be sent: ${oneLine(messageOf(error))}`;
        throw new CorbelError('mail-failed', text, { status: 503, cause: error });
      }
    },
  };
}

async function deliver(url: string, options: SendMailOptions): Promise<void> {
  // The address holds a password, so no message may quote it.
  if (!/^smtps?:\/\/[^/]/.test(url) || !URL.canParse(url))
    throw new Error(
      'CORBEL_SMTP_URL must have the form smtp://user:password@host:587, or start with smtps://',
    );
  const { createTransport } = await import('nodemailer');
  const transport = createTransport(url);
  try {
    const { rejected } = await transport.sendMail({ ...options, signal: AbortSignal.timeout(SEND_TIMEOUT) });
    if (rejected.length > 0)
      throw new Error(`the server refused ${rejected.join(', ')}, and took the other recipients`);
  } finally {
    transport.close();
  }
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

function toOptions({ bounceAddress, ...message }: MailMessage): SendMailOptions {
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
