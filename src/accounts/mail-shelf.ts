import { decrypt, encrypt } from '../formats/cipher.ts';
import type { Engine } from '../script/engine.ts';
import { type Letter, SEND_TIMEOUT } from '../script/outside/smtp.ts';
import { type Json, type Records, recordsOf } from '../store/records.ts';

/** How things stand with a mail. Times are in epoch milliseconds. */
export type QueuedMail = {
  /** Those who have not got it yet. */
  to: string[];
  tries: number;
  /** When it may next be claimed. */
  due: number;
  /** When it is given up. */
  until: number;
};

/** How long a claim keeps others away. It lapses, as its server may die. */
const LEASE = 2 * SEND_TIMEOUT;

/** The queued mail in the store. A mail may hold a link that signs its reader in, so it is kept encrypted. */
export class MailShelf {
  readonly #engine: Engine;
  readonly #states: Records;
  /** Apart from the states, so that a try does not write the attachments again. */
  readonly #letters: Records;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#states = recordsOf(engine, 'mail-queue');
    this.#letters = recordsOf(engine, 'mail-letters');
  }

  /** Adds a mail as claimed by the caller. */
  add(id: string, letter: Letter, until: number): QueuedMail {
    const mail = { to: letter.envelope.to, tries: 0, due: Date.now() + LEASE, until };
    // The expiry clears away a letter whose state was never written.
    this.#letters.put(id, encrypt(JSON.stringify(letter), this.#key), { expires: until + 86_400_000 });
    this.#states.put(id, mail);
    return mail;
  }

  all(): [string, QueuedMail][] {
    return this.#states.entries() as [string, QueuedMail][];
  }

  /** Those that have waited longest come first. */
  due(): [string, QueuedMail][] {
    return this.all()
      .filter(([, { due }]) => due <= Date.now())
      .sort(([, a], [, b]) => a.due - b.due);
  }

  /** Of all servers that have seen a mail in one state, only one gets it. */
  claim(id: string, seen: QueuedMail): QueuedMail | undefined {
    const claimed = { ...seen, due: Date.now() + LEASE };
    const claim = (now: Json | undefined) =>
      (now as QueuedMail | undefined)?.due === seen.due ? claimed : undefined;
    return this.#states.update(id, claim) === undefined ? undefined : claimed;
  }

  /** The letter for the remaining recipients. Undefined if the secret does not fit. */
  open(id: string, { to }: QueuedMail): Letter | undefined {
    const text = decrypt(String(this.#letters.get(id) ?? ''), this.#key);
    const letter: Letter | undefined = text ? JSON.parse(text) : undefined;
    return letter && { ...letter, envelope: { ...letter.envelope, to } };
  }

  release(id: string, mail: QueuedMail): void {
    this.#states.put(id, mail);
  }

  remove(id: string): void {
    this.#states.delete(id);
    this.#letters.delete(id);
  }

  get #key(): string {
    return `mail queue ${this.#engine.secret()}`;
  }
}
