import { parseJson } from '../formats/json.ts';
import { CorbelError, messageOf } from '../problems/error.ts';
import type { Value } from '../values/value.ts';

/** Large enough for a bulk write, or a photo in Base64. */
export const BODY_LIMIT = 32 * 1024 * 1024;

/** The bytes of a request. Reading stops at the limit, with status 413. */
export async function readBody(request: Request, limit = BODY_LIMIT): Promise<Buffer> {
  const tooLarge = (): CorbelError =>
    new CorbelError('too-large', `the request is larger than ${limit} bytes`, { status: 413 });
  if (Number(request.headers.get('Content-Length')) > limit) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    size += chunk.length;
    if (size > limit) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A request's body as JSON, whatever its content type. An empty one is an empty object. */
export async function readJson(request: Request, limit?: number): Promise<Value> {
  const text = new TextDecoder().decode(await readBody(request, limit));
  try {
    return text.trim() === '' ? new Map() : parseJson(text);
  } catch (error) {
    throw new CorbelError('bad-json', `the body is not JSON: ${messageOf(error)}`, { status: 400 });
  }
}

/** The fields of a posted form, in either encoding. */
export async function readForm(request: Request, limit?: number): Promise<FormData> {
  const headers = { 'Content-Type': request.headers.get('Content-Type') ?? '' };
  const body = await readBody(request, limit);
  try {
    return await new Response(body, { headers }).formData();
  } catch {
    throw new CorbelError('bad-form', 'the body is not a form', { status: 400 });
  }
}

/** A request whose body can be read, or given up on, while the original keeps its own for a later route. */
export function copyOf(request: Request): Request {
  // Cancelling a bare clone waits for the original, so a stream of our own stands between.
  const body = request.clone().body?.pipeThrough(new TransformStream()) ?? null;
  return new Request(request.url, { method: request.method, headers: request.headers, body, duplex: 'half' });
}
