import { extname } from 'node:path';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';

/** How long the thread waits for further use, in milliseconds. The stages of one build follow each other sooner. */
const LINGER = 1000;

let worker: Worker | undefined;
let users = 0;
let ending: NodeJS.Timeout | undefined;

/** The address of a thread's program beside a module, be that source or compiled. */
export function programBeside(moduleUrl: string, name: string): URL {
  return new URL(`./${name}${extname(new URL(moduleUrl).pathname)}`, moduleUrl);
}

/** Has the second thread run a program, and gives the port to it. All programs share one thread, as starting one is dear. */
export function enterSecondThread(program: URL): MessagePort {
  const { port1, port2 } = new MessageChannel();
  clearTimeout(ending);
  users++;
  worker ??= start();
  worker.postMessage({ program: program.href, port: port2 }, [port2]);
  return port1;
}

/** Gives up a port from `enterSecondThread`. */
export function leaveSecondThread(port: MessagePort): void {
  port.close();
  if (--users > 0) return;
  ending = setTimeout(() => {
    void worker?.terminate();
    worker = undefined;
  }, LINGER).unref();
}

function start(): Worker {
  const started = new Worker(programBeside(import.meta.url, 'side-thread'), { execArgv: [] });
  started.on('error', () => {
    if (worker === started) worker = undefined;
  });
  started.unref();
  return started;
}
