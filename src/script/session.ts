import { CorbelError } from '../problems/error.ts';
import { Opaque, type Value } from '../values/value.ts';
import type { ScriptSession } from './run.ts';

const FACTS = ['id', 'creationTime', 'lastAccessedTime', 'isNew'] as const;

/** The keyword `session`: its attributes, and a few facts that cannot be changed. */
export class Session extends Opaque {
  readonly #session: ScriptSession;

  constructor(session: ScriptSession) {
    super();
    this.#session = session;
  }

  toText(): string {
    return 'the session';
  }

  override member(key: string): Value {
    const fact = FACTS.find((name) => name === key);
    return fact ? this.#session[fact] : (this.#session.attributes.get(key) ?? null);
  }

  keys(): string[] {
    return [...this.#session.attributes.keys()];
  }

  /** Null removes the attribute. */
  set(key: string, value: Value): void {
    if (FACTS.some((name) => name === key)) throw new CorbelError('read-only', `cannot set session.${key}`);
    if (value === null) this.#session.attributes.delete(key);
    else this.#session.attributes.set(key, value);
  }
}
