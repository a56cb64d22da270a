import { type MessagePort, parentPort } from 'node:worker_threads';
import { takeShare } from './shared-work.ts';

// A program that fails to load takes no tasks, which leaves them to the first thread.
parentPort?.on('message', ({ program, port }: { program: string; port: MessagePort }) =>
  import(program).then(
    (module) => takeShare(port, module.default),
    () => port.close(),
  ),
);
