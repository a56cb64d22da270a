type Pair = [name: string, value: string];

/** What `Headers` takes as it is: a token, and printable ASCII without blanks at its ends. */
const PLAIN_NAME = /^[\w-]+$/;
const PLAIN_VALUE = /^[!-~](?:[ -~]*[!-~])?$/;

/** Behaves as `Headers` does, at a fraction of its cost. Whatever is unusual goes through a real one first. */
export class LightHeaders implements Headers {
  /** By lower-case name. Cookies are kept apart, as they cannot be joined. */
  readonly #values = new Map<string, string>();
  #cookies: string[] = [];

  constructor(pairs: Iterable<Pair> = []) {
    for (const [name, value] of pairs) this.append(name, value);
  }

  /** The headers that Node has parsed, which are checked, joined and named in lower case already. */
  static ofParsed(parsed: NodeJS.Dict<string | string[]>): LightHeaders {
    const headers = new LightHeaders();
    for (const name in parsed) {
      const value = parsed[name];
      if (name.startsWith(':')) continue;
      if (typeof value === 'string') headers.#values.set(name, value);
      else for (const item of value ?? []) headers.append(name, item);
    }
    return headers;
  }

  get(name: string): string | null {
    const key = keyOf(name);
    if (key === 'set-cookie' && this.#cookies.length > 0) return this.#cookies.join(', ');
    return this.#values.get(key) ?? null;
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  set(name: string, value: string): void {
    const key = keyOf(name);
    if (key === 'set-cookie') this.#cookies = [checked(value)];
    else this.#values.set(key, checked(value));
  }

  append(name: string, value: string): void {
    const [key, text] = [keyOf(name), checked(value)];
    const before = this.#values.get(key);
    if (key === 'set-cookie') this.#cookies.push(text);
    else
      this.#values.set(key, before === undefined ? text : before + (key === 'cookie' ? '; ' : ', ') + text);
  }

  delete(name: string): void {
    const key = keyOf(name);
    if (key === 'set-cookie') this.#cookies = [];
    else this.#values.delete(key);
  }

  getSetCookie(): string[] {
    return [...this.#cookies];
  }

  /** Names and values in turn and in the order of their setting, as `writeHead` takes them. */
  flat(): string[] {
    const list: string[] = [];
    for (const [name, value] of this.#values) list.push(name, value);
    for (const cookie of this.#cookies) list.push('set-cookie', cookie);
    return list;
  }

  entries(): ArrayIterator<Pair> {
    const pairs = [...this.#values, ...this.#cookies.map((cookie): Pair => ['set-cookie', cookie])];
    return pairs.sort(([a], [b]) => Number(a > b) - Number(a < b)).values();
  }

  keys(): ArrayIterator<string> {
    return Array.from(this, ([name]) => name).values();
  }

  values(): ArrayIterator<string> {
    return Array.from(this, ([, value]) => value).values();
  }

  forEach(visit: (value: string, name: string, headers: Headers) => void, self?: unknown): void {
    for (const [name, value] of this) visit.call(self, value, name, this);
  }

  [Symbol.iterator](): ArrayIterator<Pair> {
    return this.entries();
  }
}

/** Code asks for the same few names again and again. Scripts can make up any, hence the limit. */
const KEYS = new Map<string, string>();
const MOST_KEYS = 500;

function keyOf(name: string): string {
  const known = KEYS.get(name);
  if (known !== undefined) return known;
  if (!PLAIN_NAME.test(name)) new Headers().has(name);
  const key = name.toLowerCase();
  if (KEYS.size < MOST_KEYS) KEYS.set(name, key);
  return key;
}

function checked(value: string): string {
  return PLAIN_VALUE.test(value) ? value : (new Headers({ value }).get('value') as string);
}
