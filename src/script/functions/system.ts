import { Entity } from '../../graph/entity.ts';
import type { Value } from '../../values/value.ts';
import { BadArguments, type Topic } from '../function.ts';
import type { Scope } from '../scope.ts';

/** The log, the settings and a stopwatch. */
export const systemTopic: Topic = {
  title: 'System',
  functions: [
    {
      name: 'log',
      params: 'values…',
      summary: 'Writes one line to the log. Nulls are skipped, and an entity shows as `Type(name, id)`.',
      run: (scope, ...values) => writeLine(scope, values),
    },
    {
      name: 'debug',
      params: 'values…',
      summary: 'Like `log`, but only with `debug: true` in site.yaml.',
      run: (scope, ...values) =>
        scope.engine.settings.values.get('debug') === true ? writeLine(scope, ['debug: ', ...values]) : '',
    },
    {
      name: 'config',
      params: 'key, default?',
      summary:
        'A value of site.yaml, with dots for nested keys. If there is none: the default as text, or empty.',
      run: (scope, key, fallback = null) =>
        lookUp(scope.engine.settings.values, scope.text(key)) ?? scope.text(fallback),
    },
    {
      name: 'timer',
      params: 'name, action',
      summary:
        'A stopwatch of this request: `start` starts or resumes it; `pause`, `get` and `clear` give milliseconds.',
      onNull: 'usage',
      run: (scope, name, action) => operateTimer(scope, scope.text(name), scope.text(action)),
    },
  ],
};

/** What ends a line, moves the cursor or turns the direction of text could forge another line. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;
const ESCAPES = new Map(Object.entries({ '\n': '\\n', '\r': '\\r', '\t': '\t' }));

function writeLine(scope: Scope, values: Value[]): Value {
  const text = scope.run.redact(values.map((value) => describe(scope, value)).join(''));
  scope.run.log(
    text.replace(
      UNSAFE,
      (sign) => ESCAPES.get(sign) ?? `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ),
  );
  return '';
}

function describe(scope: Scope, value: Value): string {
  if (Array.isArray(value))
    return `[${value.map((item) => (item === null ? 'null' : describe(scope, item))).join(', ')}]`;
  if (!(value instanceof Entity)) return scope.text(value);
  const name = scope.text(scope.data.read(value, 'name'));
  return `${value.type.name}(${name && `${name}, `}${value.id})`;
}

/** A key may hold dots itself, as Structr's settings do, so each dot is only tried as a step. */
function lookUp(values: Value, key: string): Value {
  if (!(values instanceof Map)) return null;
  if (values.has(key)) return values.get(key) ?? null;
  for (const [name, inner] of values) {
    const found = key.startsWith(`${name}.`) ? lookUp(inner, key.slice(name.length + 1)) : null;
    if (found !== null) return found;
  }
  return null;
}

const timersOf = (): Map<string, { elapsed: number; since?: number }> => new Map();

function operateTimer({ run }: Scope, name: string, action: string): Value {
  const timers = run.local(timersOf);
  const now = performance.now();
  const { elapsed: before = 0, since = now } = timers.get(name) ?? {};
  const elapsed = before + now - since;
  if (action === 'start') timers.set(name, { elapsed, since: now });
  else if (action === 'pause') timers.set(name, { elapsed });
  else if (action === 'clear') timers.delete(name);
  else if (action !== 'get')
    throw new BadArguments(`the action is start, pause, get or clear, not "${action}"`);
  return action === 'start' ? null : Math.round(elapsed);
}
