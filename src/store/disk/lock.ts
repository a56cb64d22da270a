import * as fs from 'node:fs';
import { dirname } from 'node:path';
import type { CorbelError } from '../../problems/error.ts';
import { unavailable } from '../errors.ts';
import { codeOf, PRIVATE, readIfPresent } from './durable.ts';
import { type Holder, isRunning, parseHolder, thisProcess } from './holder.ts';

/** How often a holder touches its lock, for those who cannot see its process. In milliseconds. */
const HEARTBEAT = 1000;
/** How long such a holder may be silent before it counts as dead. */
const SILENCE = 10_000;
const POLL = 50;

/** The sole right to write a store, held as a file that names the holder. */
export class Lock {
  readonly #path: string;
  /** Stays open, so that no other file can get its inode. */
  readonly #descriptor: number;
  readonly #heartbeat: NodeJS.Timeout;

  /** Takes the lock, also from a holder that has died. Throws 503 if a live one has it. */
  constructor(path: string) {
    this.#path = path;
    let descriptor = create(path);
    for (; descriptor === undefined; descriptor = create(path)) clearIfDead(path);
    this.#descriptor = descriptor;
    this.#heartbeat = setInterval(() => this.#touch(), HEARTBEAT).unref();
  }

  /** False once the file was removed or taken over, after which nothing may be written. */
  get isHeld(): boolean {
    const present = fs.statSync(this.#path, { throwIfNoEntry: false, bigint: true });
    return present?.ino === fs.fstatSync(this.#descriptor, { bigint: true }).ino;
  }

  /** Throws unless the lock is still held. */
  confirm(): void {
    this.#touch();
    if (!this.isHeld) throw lockLost();
  }

  release(): void {
    clearInterval(this.#heartbeat);
    if (this.isHeld) fs.rmSync(this.#path);
    fs.closeSync(this.#descriptor);
  }

  #touch(): void {
    try {
      fs.futimesSync(this.#descriptor, new Date(), new Date());
    } catch {
      // A disk that refuses this refuses the next write too, which is where it is reported.
    }
  }
}

/** The error for a holder whose lock is gone. */
export function lockLost(): CorbelError {
  const message = 'nothing was saved, because the lock of the store was removed or taken over';
  return unavailable('lock-lost', message, 'Start the site again.');
}

/** Makes a file that names this process. Undefined if there is one already. */
function create(path: string): number | undefined {
  const text = `${JSON.stringify(thisProcess())}\n`;
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, 'wx', PRIVATE);
    fs.writeFileSync(descriptor, text);
    return descriptor;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return undefined;
    if (descriptor !== undefined) {
      fs.closeSync(descriptor);
      fs.rmSync(path);
    }
    throw error;
  }
}

/** Removes a lock under a second one, so that of two who find it dead, the slower does not remove the other's. */
function clearIfDead(path: string): void {
  const dead = awaitVerdict(path);
  if (dead === undefined) return;
  const guardPath = `${path}.takeover`;
  const guard = create(guardPath);
  if (guard === undefined) {
    clearIfDead(guardPath);
    return;
  }
  try {
    if (readIfPresent(path)?.toString() === dead) fs.rmSync(path);
  } finally {
    fs.closeSync(guard);
    fs.rmSync(guardPath);
  }
}

/** The text of a lock whose holder is dead, or undefined if the lock has gone. Throws if the holder lives. */
function awaitVerdict(path: string): string | undefined {
  const touchedAt = (): number | undefined => fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  const first = touchedAt() ?? 0;
  const deadline = Math.min(first, Date.now()) + SILENCE;
  for (;;) {
    const text = readIfPresent(path)?.toString();
    if (text === undefined) return undefined;
    const holder = parseHolder(text);
    const runs = holder && isRunning(holder);
    if (holder && (runs ?? (touchedAt() ?? first) !== first)) throw inUse(path, holder);
    if (runs === false || Date.now() >= deadline) return text;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL);
  }
}

function inUse(path: string, { pid, host, program, realm }: Holder): CorbelError {
  const isSelf = pid === process.pid && realm === thisProcess().realm;
  const who = isSelf
    ? `another open site of this process (${pid})`
    : `process ${pid} (${program}) on ${host}`;
  const hint = isSelf
    ? "Close that site first, or open this one with store: 'read'."
    : 'Stop that process, make the change through it, or choose another folder with --state.';
  return unavailable('store-locked', `the store in ${dirname(path)} is in use by ${who}`, hint);
}
