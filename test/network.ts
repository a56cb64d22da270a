import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { eventually } from './commands.ts';

/** Sends the head of a request exactly as it is written, which `fetch` would not, and gives the whole answer. */
export function rawRequest(origin, head) {
  const { hostname, port } = new URL(origin);
  const socket = connect(Number(port), hostname);
  socket.write(`${head}\r\nConnection: close\r\n\r\n`);
  return text(socket);
}

/** An SMTP server on loopback. `nextLink` waits for a mail to an address, and gives the link in it. */
export async function startMailServer() {
  const mails = [];
  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    async onData(stream, { envelope }, done) {
      mails.push({ to: envelope.rcptTo[0].address, source: await text(stream) });
      done();
    },
  });
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `smtp://127.0.0.1:${smtp.server.address().port}`,
    stop: () => new Promise((resolve) => smtp.close(resolve)),
    nextLink: (address) =>
      eventually(() => {
        const index = mails.findIndex(({ to }) => to === address);
        if (index < 0) throw new Error(`no mail to ${address}`);
        return linkIn(mails.splice(index, 1)[0].source);
      }),
  };
}

function linkIn(source) {
  const decoded = source
    .replaceAll('=\r\n', '')
    .replace(/=([0-9A-F]{2})/g, (_all, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return decoded.match(/http:\/\/[^\s"<]+key=[^\s"<]+/)[0].replaceAll('&amp;', '&');
}
