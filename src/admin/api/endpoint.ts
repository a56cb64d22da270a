import { stringifyJson } from '../../formats/json.ts';
import { readJson } from '../../http/body.ts';
import type { Exchange } from '../../http/exchange.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Scope } from '../../script/scope.ts';
import type { Value, ValueMap } from '../../values/value.ts';

/** `user`: anybody who is signed in. `admin`: admins. `code`: admins, where the site lets them edit code. */
export type Guard = 'user' | 'admin' | 'code';

/** One verb on one path below `/admin/api/`. */
export interface Endpoint {
  verb: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Such as `lists/:type`. A last segment `*name` takes the rest of the path. */
  path: string;
  guard: Guard;
  /** Gives a `Response`, or plain data for `JSON.stringify`, or a promise of either. It may throw a `CorbelError`. */
  answer(call: Call): unknown;
}

/** A request that has passed its endpoint's guard. */
export class Call {
  readonly exchange: Exchange;
  /** A run as the asking user, in the locale that `?_locale=` names, else the site's first. */
  readonly scope: Scope;
  readonly query: URLSearchParams;
  readonly #params: Map<string, string>;

  constructor(exchange: Exchange, scope: Scope, params: Map<string, string>) {
    this.exchange = exchange;
    this.scope = scope;
    this.query = exchange.url.searchParams;
    this.#params = params;
  }

  /** The decoded value of a placeholder in the endpoint's path. */
  param(name: string): string {
    const value = this.#params.get(name);
    if (value === undefined) throw new Error(`the endpoint's path has no :${name}`);
    return value;
  }

  /** Runs checks and the write that depends on them, while no other server writes. */
  exclusively<Result>(work: () => Result): Result {
    return this.scope.engine.exclusively(work);
  }

  /** The JSON object in the body. Objects inside it are maps too. */
  async body(): Promise<ValueMap> {
    const body = await readJson(this.exchange.request);
    if (body instanceof Map) return body;
    throw new CorbelError('bad-json', 'the body must be a JSON object', { status: 400 });
  }
}

/** A value without entities as plain data: maps become objects, and dates text. */
export function toJson(scope: Scope, value: Value): unknown {
  return JSON.parse(stringifyJson(value, scope));
}
