import { CorbelError } from '../../problems/error.ts';
import type { Scope } from '../../script/scope.ts';
import type { SerializeOptions } from '../../script/serialize.ts';

/** How many levels of nested entities are filled in. */
export const DEFAULT_DEPTH = 3;
/** A client that asks for more levels gets this many. */
const MAX_DEPTH = 10;
const MAX_ENTITIES = 250_000;
/** The most text in one answer. With its escapes, it has to fit Node's longest string. */
export const MAX_CHARACTERS = 80_000_000;

/** What a request's parameters and its `Accept` and `Range` headers ask of the output. */
export function outputOptions(scope: Scope, view = 'public'): SerializeOptions {
  const { request } = scope.run;
  const params = request?.url.searchParams ?? new URLSearchParams();
  const only = /;\s*properties=("[^"]*"|[\w\s,]*\w(?![\w/]))/.exec(request?.headers.get('Accept') ?? '')?.[1];
  const range = request?.headers.get('Range');
  return {
    view,
    depth: level(params, '_outputNestingDepth') ?? level(params, 'outputNestingDepth') ?? DEFAULT_DEPTH,
    fullDepth: level(params, '_outputReductionDepth'),
    withNulls: params.get('_serializeNulls') !== 'false',
    only: only === undefined ? undefined : new Set(only.match(/\w+/g)),
    ranges: range ? rangesIn(range) : undefined,
    maxEntities: MAX_ENTITIES,
    maxCharacters: MAX_CHARACTERS,
    guardsSecrets: true,
  };
}

function rangesIn(header: string): SerializeOptions['ranges'] {
  const ranges = header.matchAll(/\b(\w+)=(\d+)-(\d*)/g);
  return new Map(
    Array.from(ranges, ([, key = '', first, last]) => [key, [Number(first), Number(last || 'Infinity')]]),
  );
}

function level(params: URLSearchParams, name: string): number | undefined {
  const text = params.get(name);
  if (!text) return undefined;
  if (/^\d+$/.test(text)) return Math.min(Number(text), MAX_DEPTH);
  throw new CorbelError('bad-parameter', `${name} must be a whole number from 0, but is "${text}"`);
}
