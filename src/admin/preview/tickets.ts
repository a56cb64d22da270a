import { randomBytes } from 'node:crypto';
import { digest } from '../../accounts/secrets.ts';
import type { Engine } from '../../script/engine.ts';
import { backendOf, type Records, recordsOf } from '../../store/records.ts';

/**
 * The sandboxed frame has no cookies, and no origin for which fonts and modules would load. A ticket in the URL
 * opens the public files to it, and those private ones that a preview for this user has shown.
 */
export interface Ticket {
  key: string;
  /** Empty for the visitors' view. */
  userId: string;
  expires: number;
  privatePaths: Set<string>;
}

type TicketRecord = { userId: string; expires: number; paths: string[] };

const LIFETIME = 15 * 60_000;
/** A preview follows each keystroke, and that alone is no reason to write more often than this. */
const SHARE_EVERY = 60_000;

const ticketsOf = (): Map<string, Ticket> => new Map();

/** The user's ticket on this server, with a new lifetime. */
export function renewTicket(engine: Engine, userId: string): Ticket {
  const tickets = engine.shared(ticketsOf);
  const known = tickets.get(userId);
  const fresh = { key: randomBytes(24).toString('base64url'), userId, privatePaths: new Set<string>() };
  const ticket = { ...(known && known.expires > Date.now() ? known : fresh), expires: Date.now() + LIFETIME };
  tickets.set(userId, ticket);
  return ticket;
}

/** The ticket with a key, unless it has expired. */
export function findTicket(engine: Engine, key: string): Ticket | undefined {
  const record = sharedTickets(engine)?.get(digest(key)) as TicketRecord | undefined;
  if (record)
    return { key, userId: record.userId, expires: record.expires, privatePaths: new Set(record.paths) };
  return [...engine.shared(ticketsOf).values()].find(
    (each) => each.key === key && each.expires >= Date.now(),
  );
}

/** Lets the other servers, if there are any, answer the frame's requests too. */
export function shareTicket(engine: Engine, { key, userId, expires, privatePaths }: Ticket): void {
  const records = sharedTickets(engine);
  const known = records?.get(digest(key)) as TicketRecord | undefined;
  const isCurrent = known && expires - known.expires < SHARE_EVERY;
  if (isCurrent && [...privatePaths].every((path) => known.paths.includes(path))) return;
  records?.update(
    digest(key),
    (newest) => {
      const paths = new Set([...((newest as TicketRecord | undefined)?.paths ?? []), ...privatePaths]);
      return { userId, expires, paths: [...paths] };
    },
    { expires },
  );
}

function sharedTickets(engine: Engine): Records | undefined {
  return backendOf(engine).sharing && recordsOf(engine, 'preview-tickets');
}
