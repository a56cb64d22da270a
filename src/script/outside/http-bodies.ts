import { parseJson, stringifyJson } from '../../formats/json.ts';
import { Entity } from '../../graph/entity.ts';
import { randomId } from '../../graph/ids.ts';
import { CorbelError } from '../../problems/error.ts';
import { toList, type Value, type ValueMap } from '../../values/value.ts';
import { BadArguments } from '../function.ts';
import type { Scope } from '../scope.ts';
import { toAttachment } from './attachment.ts';
import { percentEncoded } from './headers.ts';
import type { HttpResponse } from './http-worker.ts';

/** What a request carries. */
export interface Payload {
  body: Uint8Array;
  contentType: string;
}

/** Bytes as they are, a map or list as JSON or as a form, and anything else as its text. */
export function toPayload(scope: Scope, value: Value, type: string, charset: string): Payload {
  if (value instanceof Uint8Array) return { body: value, contentType: type };
  const declared = charsetOf(type);
  const contentType = charset && !declared ? `${type}; charset=${charset}` : type;
  return { body: encode(bodyText(scope, value, type), declared ?? (charset || 'utf-8')), contentType };
}

/** A map of texts, files and lists of them as `multipart/form-data`. */
export function toMultipart(scope: Scope, parts: ValueMap): Payload {
  const boundary = `corbel-${randomId()}`;
  const quoted = (name: string): string => `"${name.replace(/["\\\p{Cc}]/gu, percentEncoded)}"`;
  const chunks = [...parts].flatMap(([name, values]) =>
    toList(values).flatMap((value) => {
      const file = value instanceof Entity ? toAttachment(scope, value) : undefined;
      const details = file ? `; filename=${quoted(file.filename)}\r\nContent-Type: ${file.contentType}` : '';
      const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}${details}\r\n\r\n`;
      return [head, file?.content ?? (value instanceof Uint8Array ? value : scope.text(value)), '\r\n'];
    }),
  );
  const body = Buffer.concat([...chunks, `--${boundary}--\r\n`].map((chunk) => Buffer.from(chunk)));
  return { body, contentType: `multipart/form-data; boundary=${boundary}` };
}

/** The text of a response, in the character set that it names, or else in UTF-8. */
export function responseText({ headers, body }: HttpResponse): string {
  const charset = charsetOf(new Map(headers).get('content-type') ?? '');
  try {
    return new TextDecoder(charset).decode(body);
  } catch {
    return new TextDecoder().decode(body);
  }
}

/** A response as data if `type` is JSON and the body is too, and else as text. */
export function responseData(response: HttpResponse, type: string): Value {
  const text = responseText(response);
  try {
    return /[/+]json\b/i.test(type) ? parseJson(text) : text;
  } catch (error) {
    if (error instanceof CorbelError) return text;
    throw error;
  }
}

function bodyText(scope: Scope, value: Value, type: string): string {
  if (value instanceof Map && type.startsWith('application/x-www-form-urlencoded')) {
    const form = new URLSearchParams();
    for (const [name, items] of value) for (const item of toList(items)) form.append(name, scope.text(item));
    return form.toString();
  }
  const isData = value instanceof Map || Array.isArray(value);
  return isData ? stringifyJson(value, { timeZone: scope.timeZone }) : scope.text(value);
}

function charsetOf(contentType: string): string | undefined {
  return /;\s*charset="?([\w-]+)/i.exec(contentType)?.[1];
}

function encode(text: string, charset: string): Buffer {
  if (/^utf-?8$/i.test(charset)) return Buffer.from(text);
  if (!/^(iso-8859-1|latin1)$/i.test(charset))
    throw new BadArguments(`the charset must be UTF-8 or ISO-8859-1, not "${charset}"`);
  if (/[\u0100-\uffff]/.test(text)) throw new BadArguments(`the body has characters that ${charset} lacks`);
  return Buffer.from(text, 'latin1');
}
