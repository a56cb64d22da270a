import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { constants } from 'node:os';
import { locateError } from '../problems/error.ts';
import { formatProblem } from '../problems/problem.ts';
import type { RequestLog } from './request-log.ts';
import { within } from './traffic.ts';

/** What has to be done when a server stops. */
export interface Stopping {
  /** Waits for mail and jobs, and closes the store. */
  cleanUp(): Promise<void>;
  log: RequestLog;
  /** How long all of it may take. Default 10. */
  seconds?: number | undefined;
}

const SWEEP_INTERVAL = 50;
/** What cleaning up and printing each get even after the deadline, in milliseconds. */
const LAST_CHANCE = 1000;
/** A longer timer would fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** On SIGINT or SIGTERM, takes no more requests, finishes its work and exits. A second signal ends it at once. */
export function stopOnSignal(server: Server, stopping: Stopping): void {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  let isStopping = false;
  const onSignal = (signal: 'SIGINT' | 'SIGTERM'): void => {
    if (isStopping) {
      stopping.log.flush();
      // The first process of a container is not ended by a signal that it leaves unhandled.
      process.exit(128 + constants.signals[signal]);
    }
    isStopping = true;
    // Browsers connect ahead of need, and Node does not count such a connection as idle.
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    stop(server, stopping).then((isClean) => process.exit(isClean ? process.exitCode : 1));
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
}

async function stop(server: Server, { cleanUp, log, seconds = 10 }: Stopping): Promise<boolean> {
  const allowed = Math.min(seconds * 1000, LONGEST_TIMER);
  const deadline = performance.now() + allowed;
  const faults: string[] = [];
  const late = (what: string) =>
    faults.push(`error: ${what} did not end within ${seconds} s. Every write that was answered is saved.`);
  const drained = drain(server, allowed);
  console.log(`Stopping. Work under way gets ${seconds} s; a second signal stops at once.`);
  if (!(await drained)) late('requests');
  const cleaning = cleanUp().catch((thrown) =>
    faults.push(formatProblem(locateError(thrown, undefined).toProblem())),
  );
  if (!(await within(Math.max(deadline - performance.now(), LAST_CHANCE), cleaning))) late('mail or jobs');
  for (const fault of faults) console.error(fault);
  log.flush();
  // Exiting drops what a pipe has not taken yet.
  const printed = [process.stdout, process.stderr].map((out) => new Promise((done) => out.write('', done)));
  await within(LAST_CHANCE, Promise.all(printed));
  return faults.length === 0;
}

async function drain(server: Server, milliseconds: number): Promise<boolean> {
  // A client that keeps its connection busy would otherwise never be idle.
  server.prependListener('request', (_incoming, outgoing) => outgoing.setHeader('Connection', 'close'));
  // `close` ends only the connections that are idle just then.
  const sweep = setInterval(() => server.closeIdleConnections(), SWEEP_INTERVAL);
  const isDrained = await within(milliseconds, new Promise((closed) => server.close(closed)));
  clearInterval(sweep);
  server.closeAllConnections();
  return isDrained;
}
