import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { CORBEL } from '../measure.ts';

/** A project, and the variables that its commands run with. */
export interface Project {
  dir: string;
  env: Record<string, string>;
}

/** A `corbel` process. */
export class Command {
  /** Its stdout and stderr so far. */
  readonly printed = { stdout: '', stderr: '' };
  readonly ended: Promise<number | null>;
  readonly #child: ChildProcess;

  constructor({ dir, env }: Project, args: string[]) {
    const [node = '', script = ''] = CORBEL;
    // Inheriting the environment could point the run at a real store.
    this.#child = spawn(node, [script, ...args], { cwd: dir, env: { PATH: process.env.PATH, ...env } });
    for (const name of ['stdout', 'stderr'] as const)
      this.#child[name]?.on('data', (chunk) => (this.printed[name] += chunk));
    this.ended = once(this.#child, 'close').then(([code]) => code);
  }

  /** The origin of a server, once it listens. */
  origin(): Promise<string> {
    return new Promise((resolve, reject) => {
      this.#child.stdout?.on('data', () => {
        const origin = /Serving at (http:\S+)\/\n/.exec(this.printed.stdout)?.[1];
        if (origin) resolve(origin);
      });
      this.ended.then(() => reject(new Error(`the server did not start:\n${this.printed.stderr}`)));
    });
  }

  async kill(): Promise<void> {
    this.#child.kill('SIGKILL');
    await this.ended;
  }
}

/** Asks a server as a user who is signed in. */
export class Client {
  origin = '';
  #cookie = '';

  async signIn(name: string, password: string): Promise<void> {
    const response = await this.send('POST', '/api/login', { name, password });
    this.#cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? '';
  }

  send(method: string, path: string, content?: object): Promise<Response> {
    const isForm = content instanceof FormData;
    const type = isForm ? {} : { 'Content-Type': 'application/json' };
    const headers = { Cookie: this.#cookie, Origin: this.origin, ...type };
    const body = isForm ? content : content ? JSON.stringify(content) : null;
    return fetch(this.origin + path, { method, headers, body });
  }

  /** All nodes of a type, with all their properties. */
  async list(type: string): Promise<({ id: string; name: string } & Record<string, string>)[]> {
    const response = await this.send('GET', `/api/${type}`);
    if (!response.ok) throw new Error(`${type} cannot be read: ${await response.text()}`);
    return ((await response.json()) as { result: [] }).result;
  }
}
