import { existsSync, readdirSync } from 'node:fs';
import { readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import PostalMime, { type Address } from 'postal-mime';
import { notFound } from '../../http/api/call.ts';
import { messageOf } from '../../problems/error.ts';
import type { Engine } from '../../script/engine.ts';
import type { Mail } from '../wire/mail.ts';

/** The ids of the mails in the outbox, the newest first. Only plain files count, so no id leads elsewhere. */
export function outboxIds(engine: Engine): string[] {
  const dir = join(engine.stateDir, 'outbox');
  return (existsSync(dir) ? readdirSync(dir, { withFileTypes: true }) : [])
    .filter((entry) => entry.isFile() && entry.name.endsWith('.eml'))
    .map(({ name }) => name.slice(0, -'.eml'.length))
    .sort()
    .reverse();
}

/** Throws 404 unless the outbox has a mail of this id. */
export function demandMail(engine: Engine, id: string): string {
  if (outboxIds(engine).includes(id)) return id;
  throw notFound('this mail is no longer in the outbox');
}

/** A mail of a known id, and its HTML. One that cannot be parsed says so in its text. */
export async function readMail(engine: Engine, id: string): Promise<{ mail: Mail; html: string }> {
  const path = pathOf(engine, id);
  const [bytes, { mtime }] = await Promise.all([readFile(path), stat(path)]);
  const blank = {
    id,
    subject: '',
    from: '',
    to: '',
    date: mtime.toISOString(),
    hasHtml: false,
    attachments: [],
  };
  try {
    const {
      subject = '',
      from,
      to = [],
      cc = [],
      bcc = [],
      text = null,
      html = '',
      attachments,
    } = await PostalMime.parse(bytes);
    const people = { from: from ? describe(from) : '', to: [...to, ...cc, ...bcc].map(describe).join(', ') };
    const files = attachments.map(({ filename, mimeType }) => filename ?? mimeType);
    return { mail: { ...blank, ...people, subject, text, hasHtml: !!html, attachments: files }, html };
  } catch (error) {
    return { mail: { ...blank, text: `This file cannot be read as a mail: ${messageOf(error)}` }, html: '' };
  }
}

/** Deletes the mail of a known id. */
export function deleteMail(engine: Engine, id: string): Promise<void> {
  return rm(pathOf(engine, id), { force: true });
}

function pathOf({ stateDir }: Engine, id: string): string {
  return join(stateDir, 'outbox', `${id}.eml`);
}

function describe({ name, address, group }: Address): string {
  if (group) return group.map(describe).join(', ');
  return name ? `${name} <${address}>` : address;
}
