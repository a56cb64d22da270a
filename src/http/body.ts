import { MIMEType } from 'node:util';
import { parseJson } from '../formats/json.ts';
import { CorbelError, messageOf } from '../problems/error.ts';
import type { Value } from '../values/value.ts';

/** Large enough for a bulk write, or a photo in Base64. */
export const BODY_LIMIT = 32 * 1024 * 1024;

/** Each value or field takes many times its bytes in memory. */
const MOST_JSON_VALUES = 2_000_000;
const MOST_FIELDS = 10_000;
/** A request is one transaction, during which the server answers no other. */
const MOST_RECORDS = 200_000;

/** The bytes of a request. Reading stops at the limit, with status 413. */
export async function readBody(request: Request, limit = BODY_LIMIT): Promise<Buffer> {
  const excess = `is larger than ${limit} bytes`;
  if (Number(request.headers.get('Content-Length')) > limit) throw tooLarge(excess);
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Node's own stream of a FormData goes on writing once it is cancelled, which nobody can catch.
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    size += chunk.length;
    if (size > limit) throw tooLarge(excess);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A request's body as JSON, whatever its content type. An empty one is an empty object. */
export async function readJson(request: Request, limit?: number): Promise<Value> {
  const text = new TextDecoder().decode(await readBody(request, limit));
  checkJsonSize(text);
  try {
    return text.trim() === '' ? new Map() : parseJson(text);
  } catch (error) {
    throw new CorbelError('bad-json', `the body is not JSON: ${messageOf(error)}`, { status: 400 });
  }
}

/** Refuses JSON with too many values or objects, before any of them is made. */
export function checkJsonSize(text: string): void {
  if (text.length <= MOST_RECORDS) return;
  let [count, objects, isInText] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '\\') at++;
    else if (char === '"') isInText = !isInText;
    else if (!isInText && char === '{') objects++;
    else if (!isInText && (char === ',' || char === '[')) count++;
  }
  if (objects > MOST_RECORDS) throw tooLarge(`holds more than ${MOST_RECORDS} objects`);
  if (count + objects > MOST_JSON_VALUES) throw tooLarge(`holds more than ${MOST_JSON_VALUES} values`);
}

/** Refuses a table with too many lines, before any row is made. */
export function checkTableSize(text: string): void {
  if (text.trimEnd().split('\n', MOST_RECORDS + 1).length > MOST_RECORDS)
    throw tooLarge(`has more than ${MOST_RECORDS} lines`);
}

/** The fields of a posted form, in either encoding. */
export async function readForm(request: Request, limit?: number): Promise<FormData> {
  const headers = { 'Content-Type': request.headers.get('Content-Type') ?? '' };
  const body = await readBody(request, limit);
  if (hasTooManyFields(body, headers['Content-Type'])) throw tooLarge(`has more than ${MOST_FIELDS} fields`);
  try {
    return await new Response(body, { headers }).formData();
  } catch {
    throw new CorbelError('bad-form', 'the body is not a form', { status: 400 });
  }
}

function hasTooManyFields(body: Buffer, contentType: string): boolean {
  const isMultipart = /^multipart\/form-data *;/i.test(contentType);
  const boundary = isMultipart ? new MIMEType(contentType).params.get('boundary') : undefined;
  const separator = isMultipart ? `\r\n--${boundary}` : '&';
  // The last part of a multipart body has a separator after it too.
  let count = isMultipart ? 0 : 1;
  for (let at = body.indexOf(separator); at >= 0; at = body.indexOf(separator, at + 1))
    if (++count > MOST_FIELDS) return true;
  return false;
}

function tooLarge(excess: string): CorbelError {
  return new CorbelError('too-large', `the request ${excess}`, { status: 413, hint: 'Send less at a time.' });
}

/** A request whose body can be read, or given up on, while the original keeps its own for a later route. */
export function copyOf(request: Request): Request {
  // Cancelling a bare clone waits for the original, so a stream of our own stands between.
  const body = request.clone().body?.pipeThrough(new TransformStream()) ?? null;
  return new Request(request.url, { method: request.method, headers: request.headers, body, duplex: 'half' });
}
