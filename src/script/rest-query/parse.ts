import { CorbelError } from '../../problems/error.ts';
import type { Schema } from '../../schema/schema.ts';
import type { Value } from '../../values/value.ts';
import { HOLE, type MaskedQuery } from '../embedded.ts';
import { isView } from '../serialize.ts';
import type { QueryParameter } from './parameters.ts';
import { Phrase } from './phrase.ts';

/** A repeater's query, cut into its parts. */
export interface RestRequest {
  /** One to three segments, without the base and the view. */
  path: [Phrase, ...Phrase[]];
  parameters: QueryParameter[];
}

/** A whole query as a phrase. An embedded value that stands alone keeps its type; among text it is printed. */
export function toPhrase(query: MaskedQuery, values: Value[], print: (value: Value) => string): Phrase {
  const valueAt = (start: number, end: number): Value => {
    let [text, at] = ['', start];
    for (const [index, hole] of query.holes.entries()) {
      if (hole.start < start || hole.end > end) continue;
      if (hole.start === start && hole.end === end) return values[index] ?? null;
      text += query.syntax.slice(at, hole.start) + print(values[index] ?? null);
      at = hole.end;
    }
    return text + query.syntax.slice(at, end);
  };
  return new Phrase(query.syntax, { valueAt, locate: query.locate });
}

/** Whether a `${}` stands anywhere in a phrase. */
export function isEmbedded(phrase: Phrase): boolean {
  return phrase.syntax.includes(HOLE);
}

/** Cuts a query into path and parameters. Nothing is URL-decoded. */
export function parseRequest(schema: Schema, query: Phrase): RestRequest {
  const [path, search] = query.trim().cut('?');
  const base = /^\/?(structr\/rest|api)\//.exec(path.syntax)?.[0] ?? '';
  const segments = path
    .slice(base.length)
    .split('/')
    .filter(({ syntax }) => syntax !== '');
  if (segments.length > 1 && isView(schema, (segments.at(-1) as Phrase).syntax)) segments.pop();
  const [first, ...rest] = segments;
  if (!first || rest.length > 2) {
    throw new CorbelError('bad-query', `the path of this query is ${first ? 'too long' : 'missing'}`, {
      status: 404,
      location: (rest[2] ?? query).location,
      hint: 'Write /Type, /Type/<id>, /Type/<id>/<link>, /<id> or /me.',
    });
  }
  const pairs = search?.split('&').filter(({ syntax }) => syntax.trim() !== '') ?? [];
  return { path: [first, ...rest], parameters: pairs.map(parseParameter) };
}

function parseParameter(pair: Phrase): QueryParameter {
  const [name, phrase = Phrase.of('')] = pair.cut('=');
  if (isEmbedded(name)) {
    throw new CorbelError('misplaced-value', 'a "${}" cannot stand for the name of a parameter', {
      status: 400,
      location: name.location,
      hint: 'Write the name out, as in title=${…}. A parameter with an empty value is dropped.',
    });
  }
  return { name: name.syntax.trim(), phrase, location: name.trim().location };
}
