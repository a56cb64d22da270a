import { noteVolatile } from '../../graph/reads.ts';

/** Makes a sandbox tell the record of reads when a script asks for the time or a random number. */
export function watchClockAndChance(globals: typeof globalThis): void {
  globals.Math.random = noting(globals.Math.random);
  globals.Date.now = noting(globals.Date.now);
  // Its `format` takes the present moment if it is given none.
  globals.Intl.DateTimeFormat = noting(globals.Intl.DateTimeFormat);
  globals.Date = noting(globals.Date, (args) => args.length === 0);
  globals.Date.prototype.constructor = globals.Date;
  const temporal: unknown = Reflect.get(globals, 'Temporal');
  if (!temporal) return;
  const now: unknown = Reflect.get(temporal as object, 'Now');
  const get = (): unknown => {
    noteVolatile();
    return now;
  };
  Object.defineProperty(temporal, 'Now', { get });
}

/** A function that notes each call, and each construction with arguments that pass the test. */
function noting<Target extends object>(target: Target, test = (_args: unknown[]) => true): Target {
  return new Proxy(target as Target & (() => unknown), {
    apply(inner, self, args) {
      noteVolatile();
      return Reflect.apply(inner, self, args);
    },
    construct(inner, args, newTarget) {
      if (test(args)) noteVolatile();
      return Reflect.construct(inner, args, newTarget);
    },
  });
}
