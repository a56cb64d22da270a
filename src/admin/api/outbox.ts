import { sandboxed } from '../mail/frames.ts';
import { deleteMail, demandMail, outboxIds, readMail } from '../mail/outbox.ts';
import type { OutboxPage } from '../wire/mail.ts';
import type { Call, Endpoint } from './endpoint.ts';

const SIZE = 25;

/** The mail that was written to files. It holds links that sign their reader in, so it is for admins. */
export const endpoints: Endpoint[] = [
  { verb: 'GET', path: 'outbox', guard: 'admin', answer: list },
  { verb: 'GET', path: 'outbox/:id', guard: 'admin', answer: async (call) => (await read(call)).mail },
  {
    verb: 'GET',
    path: 'outbox/:id/html',
    guard: 'admin',
    answer: async (call) => sandboxed((await read(call)).html),
  },
  {
    verb: 'DELETE',
    path: 'outbox/:id',
    guard: 'admin',
    answer: (call) => deleteMail(call.scope.engine, idOf(call)),
  },
];

async function list({ scope: { engine }, query }: Call): Promise<OutboxPage> {
  const ids = outboxIds(engine);
  const start = (Math.max(Math.floor(Number(query.get('page'))) || 1, 1) - 1) * SIZE;
  const read = await Promise.all(ids.slice(start, start + SIZE).map((id) => readMail(engine, id)));
  const mails = read.map(({ mail: { id, subject, from, to, date } }) => ({ id, subject, from, to, date }));
  return { mails, total: ids.length, size: SIZE, usesSmtp: !!engine.env.CORBEL_SMTP_URL };
}

function idOf(call: Call): string {
  return demandMail(call.scope.engine, call.param('id'));
}

function read(call: Call): ReturnType<typeof readMail> {
  return readMail(call.scope.engine, idOf(call));
}
