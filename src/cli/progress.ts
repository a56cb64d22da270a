/** Tells how far long work has come. */
export interface Progress {
  update(done: number, total: number, stage: string): void;
  /** Frees the terminal's line for other output. */
  clear(): void;
}

interface Stream {
  isTTY?: boolean;
  write(text: string): unknown;
}

const CLEAR_LINE = '\r\x1b[K';

/** One changing line on a terminal, and a line every few seconds in a log. Quick work prints nothing. */
export function createProgress(stream: Stream = process.stderr, now = () => performance.now()): Progress {
  const interval = stream.isTTY ? 100 : 3000;
  let printedAt = now();
  let holdsLine = false;
  return {
    update(done, total, stage) {
      if (now() - printedAt < interval) return;
      printedAt = now();
      const line = `${stage}: ${grouped(done)} of ${grouped(total)}`;
      stream.write(stream.isTTY ? CLEAR_LINE + line : `${line}\n`);
      holdsLine = stream.isTTY === true;
    },
    clear() {
      if (holdsLine) stream.write(CLEAR_LINE);
      holdsLine = false;
    },
  };
}

/** A count with commas. `toLocaleString` takes 30 ms to load its data. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
