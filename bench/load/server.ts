import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const LOOPBACK = '127.0.0.1';
const LONGEST_START = 60_000;

/** Servers in processes of their own, on loopback. */
export class Servers {
  readonly #children: ChildProcess[] = [];

  /** Runs a command that listens at PORT, which is a variable or an argument. Gives its origin once it answers. */
  async start([command = '', ...given]: string[], cwd: string): Promise<string> {
    const port = String(await freePort());
    const args = given.map((arg) => (arg === 'PORT' ? port : arg));
    const env = { ...process.env, PORT: port, HOST: LOOPBACK, ASTRO_NODE_LOGGING: 'disabled' };
    const child = spawn(command, args, { cwd, env, stdio: ['ignore', 'ignore', 'pipe'] });
    this.#children.push(child);
    let errors = '';
    child.stderr.on('data', (chunk) => (errors = (errors + chunk).slice(-2000)));
    const origin = `http://${LOOPBACK}:${port}`;
    const deadline = Date.now() + LONGEST_START;
    while (isRunning(child) && Date.now() < deadline) {
      if (await fetch(origin, { method: 'HEAD' }).catch(() => undefined)) return origin;
      await sleep(100);
    }
    throw new Error(`${args.join(' ')} did not start:\n${errors}`);
  }

  async stop(): Promise<void> {
    const running = this.#children.splice(0).filter(isRunning);
    await Promise.all(running.map((child) => child.kill() && once(child, 'exit')));
  }
}

function isRunning({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode === null && signalCode === null;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
