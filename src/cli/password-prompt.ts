import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { CorbelError } from '../problems/error.ts';

/** Asks twice for a password, without showing what is typed. */
export async function readPassword(): Promise<string> {
  if (!process.stdin.isTTY) {
    throw new CorbelError('no-password', 'there is no terminal to ask for a password', {
      hint: 'Set the environment variable CORBEL_PASSWORD.',
    });
  }
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  const ask = async (question: string): Promise<string> => {
    process.stderr.write(question);
    const { done, value } = await lines.next();
    process.stderr.write('\n');
    if (done) throw new CorbelError('no-password', 'no password was given');
    return value;
  };
  try {
    const password = await ask('Password: ');
    if (password === (await ask('Once more: '))) return password;
    throw new CorbelError('no-password', 'the two passwords differ');
  } finally {
    terminal.close();
  }
}
