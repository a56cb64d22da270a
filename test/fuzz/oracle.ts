import { CorbelError } from '../../src/problems/error.ts';
import { SiteError } from '../../src/site/site-error.ts';

/** What the engine says when Corbel's own code stumbles, even if it has been wrapped since. */
const STUMBLE =
  /call stack size|Cannot (read|set) propert|Cannot convert|Invalid (array length|string length|time value|code point|count)|is not iterable|URI malformed/;

/** What is wrong with a refusal, or undefined if it is a proper one. */
export function faultIn(thrown, { isLocated = false, mayThrowItself = false }) {
  if (!(thrown instanceof CorbelError || thrown instanceof SiteError)) return describe(thrown);
  for (const { code, message, location } of thrown.problems ?? [thrown]) {
    const isStumble = code === 'failed' || (!mayThrowItself && STUMBLE.test(message));
    if (isStumble) return describe(thrown.cause ?? { message });
    if (isLocated && !(location?.line >= 1 && location.column >= 1))
      return `no location: ${message.slice(0, 200)}`;
  }
  return undefined;
}

/** Hands problems that were collected as data to the oracle. */
export function raise(problems) {
  if (problems.length > 0) throw new SiteError(problems);
}

function describe(thrown) {
  const frame = /src\/[\w/-]+\.ts:\d+/.exec(thrown?.stack ?? '')?.[0] ?? '';
  return `${frame} ${thrown?.name ?? ''} ${String(thrown?.message ?? thrown).slice(0, 300)}`.trim();
}
