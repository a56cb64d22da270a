import type { SendMailOptions } from 'nodemailer';
import { messageOf } from '../../problems/error.ts';
import { oneLine } from './mail-message.ts';

/** A mail that has been checked, as plain data. */
export type Letter = SendMailOptions & { subject: string; envelope: { from: string; to: string[] } };

/** Why some recipients did not get a mail. */
export interface Setback {
  recipients: string[];
  reason: string;
  /** `refused` is for good. `deferred` concerns this mail, and `unreachable` all mail, until things change. */
  kind: 'refused' | 'deferred' | 'unreachable';
}

/** What nodemailer adds to its errors. */
interface SmtpError {
  code?: string;
  command?: string;
  responseCode?: number;
  recipient?: string;
  rejectedErrors?: SmtpError[] | undefined;
}

/** How long one try may take, in milliseconds. */
export const SEND_TIMEOUT = 60_000;
const AUTHENTICATION_REQUIRED = 530;

/** Tries once to hand a mail to a server, and gives what went wrong. It never rejects. */
export async function deliver(url: string, letter: Letter): Promise<Setback[]> {
  let errors: SmtpError[];
  try {
    errors = await send(url, letter);
  } catch (thrown) {
    errors = (thrown as SmtpError).rejectedErrors ?? [thrown as SmtpError];
  }
  return errors.map((error) => ({
    recipients: error.recipient ? [error.recipient] : letter.envelope.to,
    reason: oneLine(messageOf(error)),
    kind: kindOf(error),
  }));
}

async function send(url: string, letter: Letter): Promise<SmtpError[]> {
  // The address holds a password, so no message may quote it.
  if (!/^smtps?:\/\/[^/]/.test(url) || !URL.canParse(url))
    throw new Error(
      'CORBEL_SMTP_URL must have the form smtp://user:password@host:587, or start with smtps://',
    );
  const { createTransport } = await import('nodemailer');
  const transport = createTransport(url);
  try {
    const sent = await transport.sendMail({ ...letter, signal: AbortSignal.timeout(SEND_TIMEOUT) });
    return sent.rejectedErrors ?? [];
  } finally {
    transport.close();
  }
}

/** A wrong password is refused with 5xx too, but the mail can leave once that is mended. */
function kindOf({ code, command, responseCode }: SmtpError): Setback['kind'] {
  const isAboutMail = code === 'EENVELOPE' || code === 'EMESSAGE';
  if (!isAboutMail || responseCode === AUTHENTICATION_REQUIRED) return 'unreachable';
  if (responseCode === undefined) return command === 'DATA' ? 'deferred' : 'refused';
  return responseCode >= 500 ? 'refused' : 'deferred';
}
