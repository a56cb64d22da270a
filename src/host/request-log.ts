import type { ServerResponse } from 'node:http';
import type { Writable } from 'node:stream';
import type { Incoming } from '../http/node.ts';
import { CorbelError } from '../problems/error.ts';
import { chooseFrom } from '../problems/suggest.ts';

const STYLES = ['errors', 'text', 'json', 'off'] as const;

/** What a server logs: the requests that fail, all as text, all as JSON, or none. */
export type LogStyle = (typeof STYLES)[number];

/** Lines are written together, at most this many milliseconds late. */
const DELAY = 100;
/** A reader that falls behind by more bytes than this loses lines, so that it cannot fill the memory. */
const LONGEST_BACKLOG = 8 * 1024 * 1024;
const LONGEST_PATH = 300;
/** The status that nginx logs for a connection that ended before its answer. */
const CLIENT_LEFT = 499;

/** The style with a name. Throws if there is none. */
export function logStyleOf(name: string): LogStyle {
  const style = STYLES.find((each) => each === name);
  if (style) return style;
  throw new CorbelError('bad-log', `there is no request log "${name}"`, {
    hint: chooseFrom(name, [...STYLES]),
  });
}

/** Writes a line for each request. It never sees a header, a query or a body, so no secret can slip in. */
export class RequestLog {
  readonly #style: LogStyle;
  readonly #out: Writable;
  #lines: string[] = [];
  #dropped = 0;
  #clock = { now: 0, text: '' };

  constructor(style: LogStyle, out: Writable = process.stdout) {
    this.#style = style;
    this.#out = out;
  }

  /** Logs a request once it is answered, or its client has left. */
  follow(incoming: Incoming, outgoing: ServerResponse): void {
    if (this.#style === 'off') return;
    const started = performance.now();
    const client = incoming.socket.remoteAddress ?? '-';
    outgoing.on('close', () => {
      const status = outgoing.writableEnded ? outgoing.statusCode : CLIENT_LEFT;
      if (status < 400 && this.#style === 'errors') return;
      this.#add(incoming, client, status, Math.round((performance.now() - started) * 10) / 10);
    });
  }

  /** Hands over the lines that wait. */
  flush(): void {
    const lines = this.#lines;
    this.#lines = [];
    if (this.#out.writableLength > LONGEST_BACKLOG) this.#dropped += lines.length;
    else if (lines.length > 0) {
      this.#out.write(`${lines.join('\n')}\n`);
      if (this.#dropped > 0)
        console.error(
          `warning: ${this.#dropped} requests are missing from the log, as it was not being read.`,
        );
      this.#dropped = 0;
    }
  }

  #add({ method, originalUrl, url }: Incoming, client: string, status: number, ms: number): void {
    const [time, path] = [this.#time(), pathToLog(originalUrl ?? url ?? '')];
    const line =
      this.#style === 'json'
        ? JSON.stringify({ time, client, method, path, status, ms })
        : `${time} ${client} ${method} ${path} ${status} ${ms}ms`;
    if (this.#lines.push(line) === 1) setTimeout(() => this.flush(), DELAY).unref();
  }

  /** Formatting a date costs more than the rest of a line. */
  #time(): string {
    const now = Date.now();
    if (now !== this.#clock.now) this.#clock = { now, text: new Date(now).toISOString() };
    return this.#clock.text;
  }
}

/** One word of ASCII, without the parts that may hold a key: credentials, parameters, query and fragment. */
export function pathToLog(target: string): string {
  const local = target.startsWith('/') ? target : target.replace(/^[a-z]+:\/\/[^/?#]*/i, '');
  // A mail program or a proxy may have escaped the question mark of a link.
  const end = local.search(/[?#;&=]|%3f/i);
  const path = local.slice(0, end < 0 ? LONGEST_PATH : Math.min(end, LONGEST_PATH)) || '/';
  return path.replace(
    /[^!-~]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}
