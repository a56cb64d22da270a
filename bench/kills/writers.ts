import { hash } from 'node:crypto';
import type { Client } from './server.ts';

/** A kind of thing with a name and a text. */
export interface Kind {
  type: string;
  /** Each starts a request. That of `create` is answered with the id, somewhere in its body. */
  create(client: Client, name: string, text: string): Promise<Response>;
  change(client: Client, id: string, name: string, text: string): Promise<Response>;
  /** The id and text of each, by its name. */
  read(client: Client): Promise<Map<string, { id: string; text: string }>>;
}

/** Nodes of a type, in files or in the store as its schema says. */
export function nodes(type: string): Kind {
  return {
    type,
    create: (client, name, text) => client.send('POST', `/api/${type}`, { name, text }),
    change: (client, id, _name, text) => client.send('PUT', `/api/${type}/${id}`, { text }),
    read: async (client) =>
      new Map((await client.list(type)).map(({ id, name, text = '' }) => [name, { id, text }])),
  };
}

/** Stored nodes whose every transaction also writes a node in a file. One without its twin has no valid text. */
export const twins: Kind = {
  ...nodes('Twin'),
  async read(client) {
    const [stored, filed] = [await nodes('Twin').read(client), await nodes('Half').read(client)];
    for (const [name, { id, text }] of [...stored, ...filed])
      if (stored.get(name)?.text !== text || filed.get(name)?.text !== text)
        stored.set(name, { id, text: 'torn' });
    return stored;
  },
};

function formOf(name: string, text: string): FormData {
  const form = new FormData();
  form.set('file', new Blob([text]), `${name}.txt`);
  return form;
}

export const uploads: Kind = {
  type: 'File',
  create: (client, name, text) => client.send('POST', '/structr/upload', formOf(name, text)),
  change: (client, id, name, text) => client.send('PUT', `/structr/upload/${id}`, formOf(name, text)),
  async read(client) {
    const found = new Map<string, { id: string; text: string }>();
    for (const { id, name, path = '' } of await client.list('File'))
      found.set(name.replace('.txt', ''), { id, text: await (await client.send('GET', path)).text() });
    return found;
  },
};

/** More would only make each check slower. */
const MOST_AT_ONCE = 25;

/** Writes things of one kind one after another, and knows what a server may hold afterwards. */
export class Writer {
  acknowledged = 0;
  readonly #kind: Kind;
  readonly #random: () => number;
  #known = new Map<string, { id: string; text: string }>();
  /** The write that got no answer, and so may have been saved or not. No text stands for a deletion. */
  #open: { name: string; text: string | undefined } | undefined;
  #count = 0;

  constructor(kind: Kind, random: () => number) {
    this.#kind = kind;
    this.#random = random;
  }

  /** Creates, changes or deletes one thing. Rejects if the server has gone. */
  async write(client: Client): Promise<Response> {
    const names = [...this.#known.keys()];
    const isNew = this.#random() >= names.length / MOST_AT_ONCE;
    const name = (!isNew && names[Math.floor(this.#random() * names.length)]) || `n${this.#count}`;
    const line = hash('sha1', `${this.#kind.type} ${this.#count++}`);
    const text = isNew || this.#random() < 0.7 ? line.repeat(1 + this.#random() * 400) : undefined;
    const id = this.#known.get(name)?.id;
    this.#open = { name, text };
    const response = await this.#send(client, name, id, text);
    const body = await response.clone().text();
    this.#open = undefined;
    if (!response.ok) return response;
    this.acknowledged++;
    if (text === undefined) this.#known.delete(name);
    else this.#known.set(name, { id: id ?? /[0-9a-f]{32}/.exec(body)?.[0] ?? '', text });
    return response;
  }

  /** What a restarted server has wrong. */
  async check(client: Client): Promise<string[]> {
    const [found, known, open] = [await this.#kind.read(client), this.#known, this.#open];
    this.#known = found;
    this.#open = undefined;
    const isRight = (name: string, text = found.get(name)?.text): boolean =>
      text === known.get(name)?.text || (name === open?.name && text === open.text);
    return [...new Set([...found.keys(), ...known.keys()])]
      .filter((name) => !isRight(name))
      .map((name) => `${this.#kind.type} ${name} ${found.has(name) ? 'has a wrong text' : 'is lost'}`);
  }

  #send(client: Client, name: string, id: string | undefined, text: string | undefined): Promise<Response> {
    if (text === undefined) return client.send('DELETE', `/api/${this.#kind.type}/${id}`);
    return id ? this.#kind.change(client, id, name, text) : this.#kind.create(client, name, text);
  }
}
