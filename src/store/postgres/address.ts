import { CorbelError } from '../../problems/error.ts';
import { unavailable } from '../errors.ts';
import type { Failure } from './protocol.ts';

const EXAMPLE = 'postgres://user:password@host:5432/database';

/** A database's URL, and the errors about it, none of which shows its password. */
export class Address {
  /** The host and the database, without credentials. */
  readonly shown: string;
  readonly #secrets: string[];

  constructor(text: string) {
    // A URL with a user and no host, as for a socket, is one to PostgreSQL but not to `URL`.
    const url = URL.parse(text) ?? URL.parse(text.replace('@/', '@localhost/'));
    // An unescaped "/", "?" or "#" in a password would put the rest of it into the parts that are shown.
    if (
      !url ||
      !/^postgres(ql)?:$/.test(url.protocol) ||
      /@/.test(url.pathname + url.hash) ||
      isCutOff(url)
    ) {
      const hint = `Write it as ${EXAMPLE}, with special characters in the password percent-encoded.`;
      throw unavailable('bad-database-url', 'CORBEL_DATABASE_URL is no PostgreSQL URL', hint);
    }
    this.shown = `${url.searchParams.get('host') ?? url.host}${url.pathname}`;
    this.#secrets = [url.password, url.searchParams.get('password') ?? ''].filter(Boolean);
  }

  /** For a database that cannot be opened. Only its operator reads this. */
  notOpened({ kind, reason }: Failure): CorbelError {
    if (kind === 'newer') return unavailable('newer-store', reason, 'Update Corbel.');
    const message = `the database at ${this.shown} cannot be opened: ${this.#redact(reason)}`;
    return unavailable('no-store', message, 'Check CORBEL_DATABASE_URL, and that PostgreSQL is running.');
  }

  /** For a database that is out of reach. The message may reach visitors, so only the hint has details. */
  outage(failure: Failure): CorbelError {
    return unavailable('database-lost', 'the database cannot be reached', this.#hint(failure));
  }

  notSaved(failure: Failure): CorbelError {
    const hint = this.#hint(failure);
    if (failure.kind === 'unsure')
      return unavailable(
        'maybe-saved',
        'the database was lost while saving, so the change may or may not be saved',
        hint,
      );
    const because = {
      lost: 'the database cannot be reached',
      busy: 'another server has been writing for too long',
      newer: 'the database has a newer format',
      refused: 'the database did not take the change',
    }[failure.kind];
    return new CorbelError('not-saved', `nothing was saved, because ${because}`, { status: 503, hint });
  }

  #hint({ reason }: Failure): string {
    return `At ${this.shown}: ${this.#redact(reason)}. Try again; the server reconnects by itself.`;
  }

  #redact(text: string): string {
    return this.#secrets.reduce((safe, secret) => safe.replaceAll(secret, '******'), text);
  }
}

/** Whether an "@" stands in the name of a parameter, where only a password with a "?" puts one. */
function isCutOff(url: URL): boolean {
  return [...url.searchParams.keys()].some((name) => name.includes('@'));
}
