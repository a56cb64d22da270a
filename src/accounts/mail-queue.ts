import { randomId } from '../graph/ids.ts';
import { type CorbelError, locateError, messageOf } from '../problems/error.ts';
import type { Engine } from '../script/engine.ts';
import { notSent, provideCourier, sendOnce } from '../script/outside/mailer.ts';
import { deliver, type Letter, type Setback } from '../script/outside/smtp.ts';
import { MailShelf, type QueuedMail } from './mail-shelf.ts';

/** The pause after a first failure, which doubles with each further one. In milliseconds. */
const [SHORTEST_PAUSE, LONGEST_PAUSE] = [5000, 15 * 60_000];
const LONGEST_LIFE = 3 * 86_400_000;
const POLL = 2000;

/** Keeps each mail in the store until an SMTP server has taken it, and tries again while none does. */
class MailQueue {
  readonly #engine: Engine;
  readonly #shelf: MailShelf;
  #timer: NodeJS.Timeout | undefined;
  #round: Promise<void> | undefined;
  #isClosed = false;
  /** What has left, but is still on the shelf because the store took no write just then. */
  readonly #gone = new Set<string>();
  #lastFailure: string | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#shelf = new MailShelf(engine);
    engine.onClose(async () => {
      this.#isClosed = true;
      clearInterval(this.#timer);
      await this.#round;
    });
  }

  /** The mail is on disk before this first waits. Rejects if it is refused for good. */
  async post(letter: Letter, lifetime = LONGEST_LIFE): Promise<void> {
    const id = randomId();
    let mail: QueuedMail;
    try {
      mail = this.#shelf.add(id, letter, Date.now() + Math.min(lifetime, LONGEST_LIFE));
    } catch (error) {
      return sendOnce(this.#url, letter, `It could not be queued: ${messageOf(error)}.`);
    }
    this.resume();
    const refusal = refusalIn(letter, await this.#try(id, mail, letter));
    if (refusal) throw refusal;
  }

  resume(): void {
    if (!this.#isClosed) this.#timer ??= setInterval(() => void this.retry(), POLL).unref();
  }

  /** Tries the mail that is due, unless that is being done. */
  retry(): Promise<void> {
    this.#round ??= this.#tryDue()
      .catch((thrown) => this.#complain(thrown))
      .finally(() => {
        this.#round = undefined;
      });
    return this.#round;
  }

  get #url(): string {
    return this.#engine.env.CORBEL_SMTP_URL ?? '';
  }

  /** A store that takes no writes would otherwise be reported in every round. */
  #complain(thrown: unknown): void {
    const problem = locateError(thrown, undefined).toProblem();
    const message = `the mail queue cannot be updated: ${problem.message}`;
    if (message !== this.#lastFailure) this.#engine.report({ ...problem, message });
    this.#lastFailure = message;
  }

  #remove(id: string): void {
    this.#gone.add(id);
    this.#save(() => {
      this.#shelf.remove(id);
      this.#gone.delete(id);
    });
  }

  #save(write: () => void): void {
    try {
      write();
      this.#lastFailure = undefined;
    } catch (thrown) {
      this.#complain(thrown);
    }
  }

  async #tryDue(): Promise<void> {
    for (const id of [...this.#gone]) this.#remove(id);
    for (const [id, seen] of this.#shelf.due()) {
      if (this.#isClosed) return;
      const mail = !this.#gone.has(id) && this.#shelf.claim(id, seen);
      if (!mail) continue;
      const letter = this.#shelf.open(id, mail);
      const setbacks = await this.#try(id, mail, letter);
      const refusal = refusalIn(letter, setbacks);
      if (refusal) this.#engine.report(refusal.toProblem());
      // The rest would fail alike, and one mail a round is enough to notice that the server is back.
      if (setbacks.some(({ kind }) => kind === 'unreachable')) return;
    }
  }

  /** Sends a claimed mail, and keeps it for those who may still get it. */
  async #try(id: string, mail: QueuedMail, letter: Letter | undefined): Promise<Setback[]> {
    if (Date.now() >= mail.until) {
      this.#remove(id);
      const reason = `its time ran out after ${mail.tries} ${mail.tries === 1 ? 'try' : 'tries'}`;
      return [{ kind: 'refused', reason, recipients: mail.to }];
    }
    const setbacks = letter ? await deliver(this.#url, letter) : [unreadable(mail)];
    const passing = setbacks.filter(({ kind }) => kind !== 'refused');
    if (passing.length === 0) this.#remove(id);
    else this.#postpone(id, mail, letter, passing);
    return setbacks;
  }

  #postpone(id: string, mail: QueuedMail, letter: Letter | undefined, setbacks: Setback[]): void {
    const pause = Math.min(SHORTEST_PAUSE * 2 ** mail.tries, LONGEST_PAUSE);
    const to = setbacks.flatMap(({ recipients }) => recipients);
    const hint = `It is queued, and is tried again in ${pause / 1000} s.`;
    this.#engine.report({ ...notSent(letter, setbacks, hint).toProblem('warning'), code: 'mail-queued' });
    this.#save(() =>
      this.#shelf.release(id, { ...mail, to, tries: mail.tries + 1, due: Date.now() + pause }),
    );
  }
}

function refusalIn(letter: Letter | undefined, setbacks: Setback[]): CorbelError | undefined {
  const refused = setbacks.filter(({ kind }) => kind === 'refused');
  return refused.length > 0 ? notSent(letter, refused, 'It is not tried again.') : undefined;
}

function unreadable({ to }: QueuedMail): Setback {
  return { kind: 'deferred', recipients: to, reason: 'it was queued under another CORBEL_SECRET' };
}

const newQueue = (engine: Engine): MailQueue => new MailQueue(engine);

/** Makes a site's mail go through the queue in its store. */
export function queueMailOf(engine: Engine): void {
  provideCourier(engine, (letter, lifetime) => engine.shared(newQueue).post(letter, lifetime));
}

/** Makes a site look after the mail that other processes have queued too, until it closes. */
export function resumeMail(engine: Engine): void {
  if (engine.env.CORBEL_SMTP_URL) engine.shared(newQueue).resume();
}

/** Tries the mail that is due, without waiting for the next round. */
export function retryMail(engine: Engine): Promise<void> {
  return engine.shared(newQueue).retry();
}

/** The number of mails that have failed and wait for another try. */
export function waitingMail(engine: Engine): number {
  return new MailShelf(engine).all().filter(([, { tries }]) => tries > 0).length;
}
