import { characterEntitiesHtml4 } from 'character-entities-html4';
import { decodeText, encodeText } from '../../formats/charsets.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { templateText } from '../../values/text.ts';
import { Double, type Value } from '../../values/value.ts';
import { BadArguments, SoftFailure, type Topic } from '../function.ts';
import { nested } from '../limits.ts';
import type { Scope } from '../scope.ts';
import { textFunction } from './text.ts';

const CHARACTERS = new Map(Object.entries(characterEntitiesHtml4));
const ENTITY_NAMES = new Map(Array.from(CHARACTERS, ([name, char]) => [char, name]));
const SHORT_ESCAPES = new Map(Object.entries({ '\b': 'b', '\t': 't', '\n': 'n', '\f': 'f', '\r': 'r' }));
const SCHEMES = ['basic', 'url', 'mime'];

/** Escaping and encoding. */
export const escapingTopic: Topic = {
  title: 'Escaping and encoding',
  functions: [
    textFunction(
      'escapeHtml',
      'The text with `&`, `<`, `>`, `"` and every other character that HTML 4 has a name for written as an entity. Apostrophes stay.',
      (text) => text.replace(/[&<>"\u00a0-\u2666]/g, toEntity),
    ),
    textFunction(
      'unescapeHtml',
      'The text with HTML 4 entities and numeric references decoded once. Each needs its semicolon.',
      (text) => text.replace(/&(#\d+|#x[0-9a-f]+|\w+);/gi, fromEntity),
    ),
    textFunction(
      'escapeXml',
      'The text with `&`, `<`, `>` and both kinds of quote written as entities.',
      (text) => text.replace(/[&<>"]/g, toEntity).replaceAll("'", '&apos;'),
    ),
    textFunction(
      'escapeJavascript',
      'The text as the inside of a JavaScript string in either kind of quote. Slashes and all but printable ASCII are escaped too.',
      (text) => escapeJson(text).replaceAll("'", "\\'"),
    ),
    textFunction(
      'escapeJson',
      'The text as the inside of a JSON string. Slashes and all but printable ASCII are escaped too.',
      escapeJson,
    ),
    textFunction(
      'urlencode',
      'The text as a value in a query or form: UTF-8 with percent signs, and `+` for a blank.',
      urlencode,
    ),
    {
      name: 'formurlencode',
      params: 'object',
      returns: 'String',
      summary:
        'An object as `key=value&…`, with nested keys as `a[b][0]` and without nulls. Only the values are encoded.',
      onNull: 'null',
      run(scope, object) {
        if (!(object instanceof Map)) throw new BadArguments('it needs an object');
        return [...object].flatMap(([key, value]) => formFields(scope, key, value)).join('&');
      },
    },
    {
      name: 'base64encode',
      params: "textOrBytes, scheme = 'basic', charset = 'UTF-8'",
      returns: 'String',
      summary:
        'Padded Base64. The scheme `url` writes `-` and `_` for `+` and `/`, and `mime` breaks lines after 76 characters.',
      onNull: 'null',
      run(scope, value, schemeName = 'basic', charset = 'UTF-8') {
        const scheme = toScheme(scope, schemeName);
        const bytes =
          value instanceof Uint8Array ? value : encodeText(scope.text(value), scope.text(charset));
        const encoded = Buffer.from(bytes).toString('base64');
        if (scheme === 'url') return encoded.replaceAll('+', '-').replaceAll('/', '_');
        return scheme === 'mime' ? encoded.replace(/.{76}(?!$)/g, '$&\r\n') : encoded;
      },
    },
    {
      name: 'base64decode',
      params: "text, scheme = 'basic', charset = 'UTF-8'",
      returns: 'String',
      summary:
        'The text that some Base64 stands for. Padding may be missing, and the scheme `mime` skips line breaks and other foreign characters.',
      onNull: 'null',
      run(scope, value, scheme = 'basic', charset = 'UTF-8') {
        const text = scope.text(value);
        const encoded = toScheme(scope, scheme) === 'mime' ? text.replace(/[^A-Za-z0-9+/=]/g, '') : text;
        if (/^[\w+/-]*={0,2}$/.test(encoded))
          return decodeText(Buffer.from(encoded, 'base64'), scope.text(charset));
        throw new SoftFailure('bad-base64', 'the text for base64decode() is not Base64', {
          result: null,
          hint: "If it has line breaks, pass the scheme 'mime'.",
        });
      },
    },
  ],
};

function toEntity(char: string): string {
  return ENTITY_NAMES.has(char) ? `&${ENTITY_NAMES.get(char)};` : char;
}

function fromEntity(entity: string, name: string): string {
  if (!name.startsWith('#')) return CHARACTERS.get(name) ?? entity;
  const code = Number(`0${name.slice(1)}`);
  return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
}

function escapeJson(text: string): string {
  return text.replace(/["\\/]|[^ -\x7f]/g, (char) => {
    const short = '"\\/'.includes(char) ? char : SHORT_ESCAPES.get(char);
    return `\\${short ?? `u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`}`;
  });
}

function urlencode(text: string): string {
  return new URLSearchParams([['', text]]).toString().slice(1);
}

function formFields(scope: Scope, key: string, value: Value): string[] {
  if (value === null) return [];
  if (!Array.isArray(value) && !(value instanceof Map)) {
    return [`${key}=${urlencode(templateText(value instanceof Double ? value.value : value, scope))}`];
  }
  return nested(scope, 'the object for formurlencode()', () =>
    [...value.entries()].flatMap(([inner, item]) => formFields(scope, `${key}[${inner}]`, item)),
  );
}

function toScheme(scope: Scope, value: Value): string {
  const scheme = scope.text(value);
  if (SCHEMES.includes(scheme)) return scheme;
  throw new SoftFailure('bad-arguments', `there is no Base64 scheme "${scheme}"`, {
    result: null,
    hint: chooseFrom(scheme, SCHEMES),
  });
}
