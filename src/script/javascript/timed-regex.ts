import { types } from 'node:util';
import { matchInTime } from '../../formats/regex-time.ts';
import { withinTime } from '../limits.ts';
import { activeScope } from './activation.ts';
import { isTriedAhead } from './regex-ahead.ts';

type Method = (this: unknown, text: string, argument?: unknown) => unknown;

/** Set while a method runs that is timed as a whole, and that calls `exec` for each match. */
let isTimed = false;

/** Puts the regular expressions of a sandbox under the time limit. All methods of strings end up in these. */
export function timeRegularExpressions({ RegExp: { prototype }, Array: List }: typeof globalThis): void {
  const wrap = (key: PropertyKey, change: (native: Method) => Method): void => {
    const changed = change(Reflect.get(prototype, key));
    Reflect.set(prototype, key, function (this: unknown, text: unknown, argument: unknown) {
      return changed.call(this, `${text}`, argument);
    });
  };
  for (const key of ['exec', Symbol.match, Symbol.search]) wrap(key, timed);
  wrap(Symbol.split, (native) =>
    timed(function (text, limit) {
      const twin = twinOf(this, prototype);
      return twin ? List.from(text.split(twin, limit as number)) : native.call(this, text, limit);
    }),
  );
  wrap(Symbol.replace, (native) => replacing(timed(native)));
  wrap(Symbol.matchAll, (native) => {
    const all = timed(function (text) {
      return List.from(native.call(this, text) as Iterable<unknown>);
    });
    return function (text) {
      return (all.call(this, text) as unknown[]).values();
    };
  });
}

function timed(native: Method): Method {
  return function (text, argument) {
    if (isTimed || !types.isRegExp(this)) return native.call(this, text, argument);
    const isExec = native.name === 'exec';
    if (isExec && isTriedAhead(this, text)) return native.call(this, text);
    // Most methods try a sticky expression at many places too.
    const regex = { source: this.source, flags: isExec ? this.flags : unstuck(this.flags) };
    isTimed = true;
    try {
      return withinTime(activeScope(), (left) =>
        matchInTime(regex, text, left, () => native.call(this, text, argument)),
      );
    } finally {
      isTimed = false;
    }
  };
}

/**
 * An ordinary expression of the sandbox as one of this realm. With its `exec` replaced, the sandbox's own
 * `split` calls that for every character, which takes over ten times as long.
 */
function twinOf(regex: unknown, prototype: RegExp): RegExp | undefined {
  const isOrdinary = types.isRegExp(regex) && Object.getPrototypeOf(regex) === prototype;
  return isOrdinary && !Object.hasOwn(regex, 'exec') ? new RegExp(regex) : undefined;
}

function unstuck(flags: string): string {
  return flags.replace('y', '');
}

/** A script's function must not be stopped halfway through a write, so it is called once all matches are found. */
function replacing(replace: Method): Method {
  return function (text, replacement) {
    if (typeof replacement !== 'function') return replace.call(this, text, `${replacement}`);
    const matches: unknown[][] = [];
    replace.call(this, text, (...args: unknown[]) => matches.push(args));
    let [result, end] = ['', 0];
    for (const args of matches) {
      const start = args.find((arg) => typeof arg === 'number') as number;
      result += `${text.slice(end, start)}${replacement(...args)}`;
      end = start + (args[0] as string).length;
    }
    return result + text.slice(end);
  };
}
